name: At each price an order takes this book first, then the away quotes
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.95, bid_qty: 5, ask: 2.25, ask_qty: 5}
  - away_quote: {bid: 2.00, bid_qty: 3, ask: 2.20, ask_qty: 3}
  - away_quote: {bid: 2.02, bid_qty: 2, ask: 2.18, ask_qty: 2, market: OTHER}
  - order: {id: B1, side: buy, qty: 11, price: 2.25}
  - expect:
      - filled: {id: B1, qty: 2, price: 2.18, liquidity: routed}
      - filled: {id: B1, qty: 5, price: 2.20, liquidity: removed}
      - filled: {id: B1, qty: 3, price: 2.20, liquidity: routed}
      - filled: {id: B1, qty: 1, price: 2.25, liquidity: removed, leaves: 0}
  - order: {id: S1, side: sell, qty: 11, price: 1.95}
  - expect:
      - filled: {id: S1, qty: 2, price: 2.02, liquidity: routed}
      - filled: {id: S1, qty: 5, price: 2.00, liquidity: removed}
      - filled: {id: S1, qty: 3, price: 2.00, liquidity: routed}
      - filled: {id: S1, qty: 1, price: 1.95, liquidity: removed, leaves: 0}

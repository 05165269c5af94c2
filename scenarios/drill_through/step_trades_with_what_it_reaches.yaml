name: At each step the orders trade, in the order they joined, with what they now reach
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.85, bid_qty: 3, ask: 2.35, ask_qty: 3}
  - order: {id: B1, side: buy, qty: 3}
  - order: {id: B2, side: buy, qty: 2}
  - advance: 1s
  - expect:
      - repriced: {id: B1, price: 2.40}
      - filled: {id: B1, qty: 2, price: 2.35}
      - repriced: {id: B2, price: 2.40}
      - filled: {id: B2, qty: 1, price: 2.35, leaves: 1}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - away_quote: {bid: 1.85, bid_qty: 3, ask: 2.35, ask_qty: 3}
  - order: {id: S1, side: sell, qty: 3}
  - order: {id: S2, side: sell, qty: 2}
  - advance: 1s
  - expect:
      - repriced: {id: S1, price: 1.80}
      - filled: {id: S1, qty: 2, price: 1.85, liquidity: routed}
      - repriced: {id: S2, price: 1.80}
      - filled: {id: S2, qty: 1, price: 1.85, liquidity: routed, leaves: 1}

name: A trade is at the resting side's price
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - expect: []
  - order: {id: B1, side: buy, qty: 2, price: 2.25}
  - expect:
      - accepted: {id: B1}
      - filled: {firm: MM1, id: ask, qty: 2, price: 2.20, liquidity: added, leaves: 3}
      - filled: {id: B1, qty: 2, price: 2.20, liquidity: removed, leaves: 0}
      - trade: {price: 2.20, qty: 2, away: false}
      - nothing_else
  - order: {id: S1, side: sell, qty: 2, price: 1.95}
  - expect:
      - filled: {firm: MM1, id: bid, qty: 2, price: 2.00, liquidity: added}
      - filled: {id: S1, qty: 2, price: 2.00, liquidity: removed}

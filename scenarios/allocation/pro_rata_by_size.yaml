name: "Pro rata: each gets its share by size, the largest first"
venue: c2
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - quote: {firm: MM2, bid: 2.00, bid_qty: 30, ask: 2.20, ask_qty: 30}
  - order: {id: S1, side: sell, qty: 60, price: 2.20}
  - order: {id: B1, side: buy, qty: 60, price: 2.00}
  # 10 of 100 is a tenth of each. A customer has no priority on C2.
  - order: {firm: OTHER, id: B2, side: buy, qty: 10, price: 2.20}
  - expect:
      - filled: {id: S1, qty: 6}
      - filled: {firm: MM2, id: ask, qty: 3}
      - filled: {firm: MM1, id: ask, qty: 1}
  - order: {firm: OTHER, id: S2, side: sell, qty: 10, price: 2.00}
  - expect:
      - filled: {id: B1, qty: 6}
      - filled: {firm: MM2, id: bid, qty: 3}
      - filled: {firm: MM1, id: bid, qty: 1}

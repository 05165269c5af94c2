name: "Price-time: the best price first, and there the oldest"
venue: bzx
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 3, price: 2.00, capacity: F}
  - order: {id: B2, side: buy, qty: 9, price: 2.00}
  - order: {id: B3, side: buy, qty: 1, price: 2.01, capacity: F}
  - order: {firm: OTHER, id: S1, side: sell, qty: 6, price: 2.00}
  - expect:
      - filled: {id: B3, qty: 1, price: 2.01}
      - filled: {id: B1, qty: 3, price: 2.00}
      - filled: {id: B2, qty: 2, price: 2.00}
  - order: {id: S2, side: sell, qty: 3, price: 2.20, capacity: F}
  - order: {id: S3, side: sell, qty: 9, price: 2.20}
  - order: {firm: OTHER, id: B4, side: buy, qty: 5, price: 2.20}
  - expect:
      - filled: {id: S2, qty: 3, price: 2.20}
      - filled: {id: S3, qty: 2, price: 2.20}

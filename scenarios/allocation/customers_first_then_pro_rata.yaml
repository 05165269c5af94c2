name: Customers go first by time, and the rest share pro rata
venue: [edgx, c1]
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - order: {id: PRO, side: sell, qty: 30, price: 2.20, capacity: U}
  - order: {id: S1, side: sell, qty: 2, price: 2.20}
  - order: {id: S2, side: sell, qty: 4, price: 2.20}
  # The customers take 6 of 14. A professional is no customer, so 8 are shared 30 to 10.
  - order: {firm: OTHER, id: B1, side: buy, qty: 14, price: 2.20}
  - expect:
      - filled: {id: S1, qty: 2}
      - filled: {id: S2, qty: 4}
      - filled: {id: PRO, qty: 6}
      - filled: {firm: MM1, id: ask, qty: 2}
  - order: {id: B2, side: buy, qty: 2, price: 2.00}
  - order: {id: B3, side: buy, qty: 4, price: 2.00}
  - order: {firm: OTHER, id: S3, side: sell, qty: 3, price: 2.00}
  - expect:
      - filled: {id: B2, qty: 2}
      - filled: {id: B3, qty: 1}
      - not: {filled: {firm: MM1}}

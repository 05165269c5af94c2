name: Orders of capacity M and N join a drill-through as well
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - order: {id: B2, side: buy, qty: 1, price: 4.00, capacity: M}
  - order: {id: B3, side: buy, qty: 1, price: 4.00, capacity: N}
  - expect:
      - booked: {id: B1, price: 2.40, reason: wide_market}
      - booked: {id: B2, price: 2.40, reason: joined}
      - booked: {id: B3, price: 2.40, reason: joined}
  - order: {id: S1, side: sell, qty: 1}
  - order: {id: S2, side: sell, qty: 1, price: 2.00, capacity: M}
  - order: {id: S3, side: sell, qty: 1, price: 2.00, capacity: N}
  - expect:
      - booked: {id: S1, price: 3.60, reason: wide_market}
      - booked: {id: S2, price: 3.60, reason: joined}
      - booked: {id: S3, price: 3.60, reason: joined}

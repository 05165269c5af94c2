name: A limit must be beyond 80% of the way across the market
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 3.00, ask_qty: 5}
  # 2.00 + 80% of 1.00 = 2.80.
  - order: {id: B1, side: buy, qty: 1, price: 2.80}
  - cancel: B1
  - order: {id: B2, side: buy, qty: 1, price: 2.81}
  - cancel: B2
  - expect:
      - booked: {id: B1, price: 2.80, reason: limit}
      - booked: {id: B2, price: 2.40, reason: wide_market}
  # 3.00 - 80% of 1.00 = 2.20.
  - order: {id: S1, side: sell, qty: 1, price: 2.20}
  - cancel: S1
  - order: {id: S2, side: sell, qty: 1, price: 2.19}
  - expect:
      - booked: {id: S1, price: 2.20, reason: limit}
      - booked: {id: S2, price: 2.60, reason: wide_market}

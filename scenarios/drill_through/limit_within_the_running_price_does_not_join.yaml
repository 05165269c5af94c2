name: An order whose limit is not beyond the running price rests at its limit
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - order: {id: B2, side: buy, qty: 1, price: 2.30}
  - expect:
      - booked: {id: B2, price: 2.30, reason: limit}
  - expect_order: {id: B2, state: resting}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - order: {id: S2, side: sell, qty: 1, price: 1.90}
  - expect:
      - booked: {id: S2, price: 1.90, reason: limit}
  - expect_order: {id: S2, state: resting}

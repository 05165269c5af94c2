name: An eligible order whose limit is not beyond the benchmark price rests at its limit
rules:
  wide_market: {eligibility: 10%}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 3.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.40}
  - expect:
      - booked: {id: B1, price: 2.40, reason: limit}
  - expect_order: {id: B1, state: resting}
  - cancel: B1
  - order: {id: S1, side: sell, qty: 1, price: 2.70}
  - expect:
      - booked: {id: S1, price: 2.70, reason: limit}

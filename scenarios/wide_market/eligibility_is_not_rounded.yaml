name: The eligibility price is compared exactly, with no rounding
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 3.01, ask_qty: 5}
  # 2.00 + 80% of 1.01 = 2.808, so 2.81 is beyond it.
  - order: {id: B1, side: buy, qty: 1, price: 2.81}
  - expect:
      - booked: {id: B1, price: 2.40, reason: wide_market, why: {eligibility_price: 2.808}}
  - cancel: B1
  # 3.01 - 0.808 = 2.202, so 2.20 is beyond it.
  - order: {id: S1, side: sell, qty: 1, price: 2.20}
  - expect:
      - booked: {id: S1, price: 2.61, reason: wide_market, why: {eligibility_price: 2.202}}

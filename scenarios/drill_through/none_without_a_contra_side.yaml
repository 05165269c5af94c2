name: With no contra side, a limit order has no drill-through price
rules:
  wide_market: {enabled: false}
steps:
  - order: {id: B1, side: buy, qty: 1, price: 9.00}
  - expect:
      - booked: {id: B1, price: 9.00, reason: limit}
  - cancel: B1
  - order: {id: S1, side: sell, qty: 1, price: 0.02}
  - expect:
      - booked: {id: S1, price: 0.02, reason: limit}

name: An order that reaches its limit leaves the drill-through and rests there
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6, price: 2.35}
  - order: {id: B2, side: buy, qty: 1, price: 2.40}
  - order: {id: B3, side: buy, qty: 1, price: 2.41}
  - advance: 1s
  - expect:
      - repriced: {id: B1, price: 2.35, reason: limit, why: {drill_through_price: 2.40, next_step: null}}
      - repriced: {id: B2, price: 2.40, reason: limit}
      - repriced: {id: B3, price: 2.40, reason: drill_through}
  - expect_order: {id: B2, state: resting, working_price: 2.40}
  - advance: 5s
  - expect:
      - repriced: {id: B3, price: 2.41, reason: limit}
      - nothing_else

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6, price: 1.85}
  - order: {id: S2, side: sell, qty: 1, price: 1.80}
  - order: {id: S3, side: sell, qty: 1, price: 1.79}
  - advance: 1s
  - expect:
      - repriced: {id: S1, price: 1.85, reason: limit}
      - repriced: {id: S2, price: 1.80, reason: limit}
      - repriced: {id: S3, price: 1.80, reason: drill_through}

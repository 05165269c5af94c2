name: With hours set to always nothing closes, but a series still expires with its day
hours: always
start: 2026-04-25 03:00
steps:
  - order: {id: DAY, side: buy, qty: 1, price: 0.10}
  - order: {id: EXPIRING, side: buy, qty: 1, price: 0.10, symbol: SPY260427C00500000}
  - advance: 2026-04-29 10:00
  - expect:
      - cancelled: {id: EXPIRING, reason: expired, time: 2026-04-28 00:00}
  - expect_order: {id: DAY, state: resting}

name: A series expires at the close of its last day, and its GTC orders with it
symbol: SPY260428C00500000
steps:
  - order: {id: B1, side: buy, qty: 1, price: 0.10, tif: gtc}
  - order: {id: STOP, side: sell, qty: 1, stop: 0.05, tif: gtc}
  - advance: 2026-04-28 16:14
  - expect:
      - not: cancelled
  - advance: 2026-04-29 10:00
  - expect:
      - {cancelled: {reason: expired, time: 2026-04-28 16:15}, times: 2}
  - order: {id: B2, side: buy, qty: 1, price: 0.10}
  - expect:
      - rejected: {id: B2, reason: unknown_symbol, text: expired}

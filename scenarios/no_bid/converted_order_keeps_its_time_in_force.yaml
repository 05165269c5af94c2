name: A market sell that became a limit order keeps its time in force
steps:
  - quote: {firm: MM1, ask: 0.40, ask_qty: 5}
  - order: {id: IOC, side: sell, qty: 5, tif: ioc}
  - order: {id: DAY, side: sell, qty: 5}
  - order: {id: GTC, side: sell, qty: 5, tif: gtc}
  - advance: 2026-04-28 09:31
  - expect:
      - cancelled: {id: IOC, reason: ioc}
      - cancelled: {id: DAY, reason: close}
  - expect_order: {id: GTC, state: resting, working_price: 0.01}

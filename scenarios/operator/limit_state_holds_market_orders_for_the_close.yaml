name: In a limit state a market order for the close is not released
start: 16:11
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: MARKET, side: buy, qty: 1, tif: close}
  - order: {id: LIMIT, side: buy, qty: 1, price: 2.20, tif: close}
  - limit_state
  - advance: 2m
  - expect:
      - filled: {id: LIMIT}
  - expect_order: {id: MARKET, state: waiting}
  - limit_state: {active: false}
  - expect:
      - filled: {id: MARKET, qty: 1, price: 2.20, time: 16:13}

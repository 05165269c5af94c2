name: Cancel on disconnect takes nothing, Day orders and quotes, or all
steps:
  - order: {id: DAY, side: buy, qty: 1, price: 0.10}
  - order: {id: GTC, side: buy, qty: 1, price: 0.10, tif: gtc}
  - quote: {firm: CLIENT, ask: 2.20, ask_qty: 5}
  - expect: []
  # None is the default.
  - disconnect
  - expect: nothing
  - disconnect: day
  - expect:
      - cancelled: {id: DAY, reason: disconnect}
      - cancelled: {id: ask, reason: disconnect}
      - nothing_else
  - disconnect: all
  - expect:
      - cancelled: {id: GTC, reason: disconnect}

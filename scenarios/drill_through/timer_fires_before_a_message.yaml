name: A step that is due fires before a message of the same instant, and steps do not drift
rules:
  drill_through: {period: 333ms}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 400ms
  - advance: 599ms
  - order: {firm: OTHER, id: S1, side: sell, qty: 1, price: 2.55, tif: ioc}
  - expect:
      - repriced: {id: B1, price: 2.40, time: 10:00:00.333}
      - repriced: {id: B1, price: 2.50, time: 10:00:00.666}
      - repriced: {id: B1, price: 2.60, time: 10:00:00.999}
      - filled: {id: S1, qty: 1, price: 2.60, time: 10:00:00.999}

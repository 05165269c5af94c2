name: New settings hold for new orders, and a running drill-through keeps those it started with
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - configure: {rules: {drill_through: {buffer: 0.25, period: 200ms}}}
  - advance: 2s
  - expect:
      - notice: {symbol: SPY, kind: configured}
      - repriced: {id: B1, price: 2.40, time: 10:00:01}
      - repriced: {id: B1, price: 2.50, time: 10:00:02}
  - cancel: B1
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - advance: 200ms
  - expect:
      - booked: {id: S1, price: 1.75, reason: drill_through}
      - repriced: {id: S1, price: 1.50}

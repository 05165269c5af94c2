name: A period or a pause above three seconds is refused
steps:
  - configure: {rules: {drill_through: {period: 3001ms}}}
    error: maximum of 3s
  - configure: {rules: {wide_market: {pause: 3001ms}}}
    error: maximum of 3s
  - configure: {rules: {drill_through: {period: 3s}}}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 3s
  - expect:
      - booked: {id: B1, price: 2.30}
      - repriced: {id: B1, price: 2.40, time: 10:00:03}

name: In the window before the close, drill-throughs go on, are joined and start as ever
start: 16:14:29.8
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - advance: 500ms
  - order: {id: B2, side: buy, qty: 1}
  - expect:
      - booked: {id: B1, price: 2.40, reason: wide_market}
      - repriced: {id: B1, price: 2.50, reason: drill_through}
      - booked: {id: B2, price: 2.50, reason: joined}
  - mass_cancel
  - order: {id: S1, side: sell, qty: 6}
  - expect:
      - filled: {id: S1, qty: 5, price: 2.00}
      - booked: {id: S1, price: 1.90, reason: drill_through}

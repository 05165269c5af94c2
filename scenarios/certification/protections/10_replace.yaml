name: A replace during a drill-through
description: >
  A size cut must repeat the order's own limit, not its working price, and the order goes on stepping. A new
  limit takes it out of the drill-through.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.00}
  - rule: drill_through
  - advance: 500ms
  - send_replace: {id: O1, qty: 6}
  - advance: 1s
  - ask: {id: O1, state: new, leaves: 6, working_price: 1.60}
  - send_replace: {id: O1, price: 1.20}
  - advance: 5s
  - ask: {id: O1, state: new, leaves: 6, working_price: 1.20}

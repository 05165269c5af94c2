name: A cancel during a drill-through
description: >
  Restatements leave the order's ClOrdID as it was. The client cancels it, and it steps no more.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.00}
  - rule: drill_through
  - advance: 1500ms
  - ask: {id: O1, state: new, working_price: 1.60}
  - send_cancel: O1
  - advance: 10s
  - expect:
      - cancelled: {id: O1, reason: user}
      - not: filled
  - ask: {id: O1, state: cancelled, filled: 0, leaves: 0}

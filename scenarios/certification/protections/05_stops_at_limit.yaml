name: The steps end at the order's limit
description: >
  An order that reaches its limit leaves the drill-through, and rests there.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 1.85}
  - rule: drill_through
  - advance: 10s
  - expect:
      - repriced: {id: O1, price: 1.80, reason: drill_through}
      - repriced: {id: O1, price: 1.85, reason: limit}
  - ask: {id: O1, state: new, filled: 0, leaves: 10, working_price: 1.85}

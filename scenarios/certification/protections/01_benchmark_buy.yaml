name: A buy waits at the benchmark price
description: >
  In a wide market a marketable buy does not trade. It is displayed below its limit, and its first step is up.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.00}
  - expect:
      - booked: {id: O1, price: 1.40, reason: wide_market} # 1.00 + 0.40, which is below the midpoint
      - not: filled
  - ask: {id: O1, state: new, filled: 0, leaves: 10, working_price: 1.40}
  - rule: drill_through
  - advance: 500ms
  - ask: {id: O1, working_price: 1.50}

name: Each step, up to the fill
description: >
  The order moves one buffer at a time. Every move is a restatement, which changes the working price and no
  quantity.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 1.70, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 1.70}
  - ask: {id: O1, working_price: 1.35} # the midpoint
  - rule: drill_through
  - advance: 500ms
  - ask: {id: O1, filled: 0, working_price: 1.45}
  - advance: 1s
  - ask: {id: O1, filled: 0, working_price: 1.55}
  - advance: 1s
  - ask: {id: O1, state: new, filled: 0, leaves: 10, working_price: 1.65}
  - advance: 1s
  - expect:
      - filled: {id: O1, price: 1.70, qty: 10}
  - ask: {id: O1, state: filled, filled: 10, leaves: 0}

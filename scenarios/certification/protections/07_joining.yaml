name: An order joins a running drill-through
description: >
  Another firm's order is stepping already. The client's takes that price and that timer, with no wait of its
  own.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: drill_through
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - order: {firm: OTHER, id: B1, side: buy, qty: 5, price: 2.00}
  - advance: 1200ms # B1 stepped to 1.50 after 500ms, and steps again in 300ms
  - send_order: {id: O1, side: buy, qty: 10, price: 2.00}
  - expect:
      - booked: {id: O1, price: 1.50, reason: joined}
  - ask: {id: O1, state: new, leaves: 10, working_price: 1.50}
  - advance: 300ms
  - ask: {id: O1, working_price: 1.60}

name: A limit that is not far enough is left alone
description: >
  An order is protected only if its limit is more than 80% of the way across the market. This one is at 80%
  exactly, and rests at its limit.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 1.80}
  - expect:
      - booked: {id: O1, price: 1.80, reason: limit}
  - ask: {id: O1, state: new, leaves: 10, working_price: 1.80}

name: A better quote moves the order at once
description: >
  Another exchange bids above the order's working price, and the order moves to that bid between two steps.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.00}
  - rule: drill_through
  - away_quote: {bid: 1.65, bid_qty: 5}
  - expect:
      - repriced: {id: O1, price: 1.65, reason: followed_quote}
  - ask: {id: O1, state: new, leaves: 10, working_price: 1.65}

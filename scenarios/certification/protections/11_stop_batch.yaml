name: A batch of stops is elected into a wide market
description: >
  One sale elects three stops. They wait at one price, step together, and fill in the order in which they were
  sent.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 7}
  - send_order: {id: O1, side: buy, qty: 5, stop: 1.60}
  - send_order: {id: O2, side: buy, qty: 4, stop: 1.55, price: 2.00}
  - send_order: {id: O3, side: buy, qty: 3, stop: 1.50, price: 1.90}
  - away_trade: {price: 1.60, qty: 1}
  - expect:
      - {elected: {}, times: 3}
      - not: filled
  - ask: {id: O1, state: new, working_price: 1.40}
  - ask: {id: O2, working_price: 1.40}
  - ask: {id: O3, working_price: 1.40}
  - rule: drill_through
  - advance: 5500ms # six steps, to 2.00
  - ask: {id: O1, state: filled, filled: 5}
  - ask: {id: O2, filled: 2, leaves: 2, working_price: 2.00}
  - ask: {id: O3, filled: 0, leaves: 3, working_price: 1.90}

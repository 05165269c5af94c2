name: A market order trades while it waits
description: >
  The last sale sets the benchmark price. A seller meets the order there, and the rest goes on stepping.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - away_trade: {price: 1.15, qty: 1}
  - send_order: {id: O1, side: buy, qty: 10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 1.15, tif: ioc} # an IOC is not held back itself
  - expect:
      - booked: {id: O1, price: 1.15, reason: wide_market}
      - filled: {id: O1, price: 1.15, qty: 4}
  - ask: {id: O1, state: partially_filled, filled: 4, leaves: 6, working_price: 1.15}
  - rule: drill_through
  - advance: 500ms
  - ask: {id: O1, filled: 4, leaves: 6, working_price: 1.25}

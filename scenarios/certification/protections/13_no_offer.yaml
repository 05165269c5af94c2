name: A market buy with no offer
description: >
  With no offer the market is wide. A market buy waits at the benchmark price and climbs until it is
  cancelled, and an IOC one is rejected.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: no_bid
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10}
  - send_order: {id: O1, side: buy, qty: 5, tif: ioc, rejected: true}
  - expect:
      - rejected: {id: O1, reason: no_offer}
  - ask: {id: O1, state: rejected, leaves: 0}
  - rule: wide_market
  - send_order: {id: O2, side: buy, qty: 5}
  - ask: {id: O2, state: new, leaves: 5, working_price: 1.40}
  - rule: drill_through
  - advance: 2500ms
  - ask: {id: O2, working_price: 1.70}
  - send_cancel: O2
  - ask: {id: O2, state: cancelled, leaves: 0}

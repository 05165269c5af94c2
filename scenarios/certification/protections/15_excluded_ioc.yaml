name: An IOC order does not wait
description: >
  An immediate-or-cancel order gets no wide market protection. It pays the offer at once, however wide the
  market.
rules:
  wide_market: {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, pause: 500ms}
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 10, price: 2.00}
  - expect_nbbo: {bid: 1.00, ask: 2.00, wide: true}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.00, tif: ioc}
  - expect:
      - filled: {id: O1, price: 2.00, qty: 10}
  - ask: {id: O1, state: filled, filled: 10, leaves: 0}

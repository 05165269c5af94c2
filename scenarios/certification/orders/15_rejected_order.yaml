name: An order is rejected
description: >
  The exchange refuses a market order because the market is too wide for one. Nothing stays open.
rules:
  market_width: {enabled: true, percent: 100%, min: 5.00, max: 10.00}
steps:
  - rule: market_width
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 7.00, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 5, rejected: true}
  - expect:
      - rejected: {id: O1, reason: market_width}
  - ask: {id: O1, state: rejected, filled: 0, leaves: 0}

name: The no-bid conversion comes before joining a drill-through, and before market_orders_iterate
steps:
  - quote: {firm: MM1, bid: 0.40, bid_qty: 5, ask: 0.60, ask_qty: 5}
  # One contract is displayed at 0.40 - 0.10, which makes an offer of 0.30 with no bid.
  - order: {id: S1, side: sell, qty: 6}
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - booked: {id: S1, price: 0.30, reason: drill_through}
      - booked: {id: S2, price: 0.01, reason: no_bid}
  - configure: {rules: {drill_through: {market_orders_iterate: false}}}
  - order: {id: S3, side: sell, qty: 1}
  - expect:
      - booked: {id: S3, price: 0.01, reason: no_bid}

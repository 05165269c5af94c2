name: A post-only order takes nothing, and is displayed one tick short
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.19, routing: post_only}
  - order: {id: B2, side: buy, qty: 1, price: 2.20, routing: post_only}
  - expect:
      - booked: {id: B1, price: 2.19, reason: limit}
      - booked: {id: B2, price: 2.19, reason: price_adjust}
  - mass_cancel
  - order: {id: S1, side: sell, qty: 1, price: 1.95, routing: post_only}
  - expect:
      - booked: {id: S1, price: 2.01, reason: price_adjust}
      - not: filled

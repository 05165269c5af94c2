name: With multi_adjust, the order keeps following toward its own limit
steps:
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.28, routing: book_only, on_lock: multi_adjust}
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.23, ask_qty: 5}
  # It does not back away from an offer that comes down.
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.21, ask_qty: 5}
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.40, ask_qty: 5}
  - expect:
      - accepted: {id: B1}
      - booked: {id: B1, price: 2.19, reason: price_adjust}
      - repriced: {id: B1, price: 2.22, reason: price_adjust}
      - repriced: {id: B1, price: 2.28, reason: price_adjust}
      - nothing_else

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1, price: 1.92, routing: post_only, on_lock: multi_adjust}
  - quote: {firm: MM1, bid: 1.97, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM1, bid: 1.80, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - expect:
      - booked: {id: S1, price: 2.01, reason: price_adjust}
      - repriced: {id: S1, price: 1.98, reason: price_adjust}
      - repriced: {id: S1, price: 1.92, reason: price_adjust}

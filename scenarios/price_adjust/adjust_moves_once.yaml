name: With adjust, the order moves to the locking price once that is free, and no further
steps:
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.28, routing: book_only}
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.23, ask_qty: 5}
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.40, ask_qty: 5}
  - expect:
      - booked: {id: B1, price: 2.19, reason: price_adjust}
      - repriced: {id: B1, price: 2.20, reason: price_adjust}
  - expect_order: {id: B1, state: resting, working_price: 2.20}

  - reset
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1, price: 1.92, routing: book_only}
  - away_quote: {bid: 1.97, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {bid: 1.80, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - expect:
      - booked: {id: S1, price: 2.01, reason: price_adjust}
      - repriced: {id: S1, price: 2.00, reason: price_adjust}
  - expect_order: {id: S1, state: resting, working_price: 2.00}

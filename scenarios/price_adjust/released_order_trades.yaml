name: A book-only order trades with this book once the away quote no longer holds it
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.25, ask_qty: 5}
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.25, routing: book_only, on_lock: multi_adjust}
  - away_quote
  - expect:
      - booked: {id: B1, price: 2.19, reason: price_adjust}
      - repriced: {id: B1, price: 2.25, reason: price_adjust}
      - filled: {id: B1, qty: 1, price: 2.25}

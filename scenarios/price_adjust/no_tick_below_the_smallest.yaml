name: A buy that would lock an offer at the smallest tick has nowhere to go, and is cancelled
steps:
  - away_quote: {ask: 0.01, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 0.01, routing: book_only}
  - expect:
      - cancelled: {id: B1, reason: would_lock}

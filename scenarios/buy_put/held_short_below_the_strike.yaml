name: A book-only market buy of a put stays while an away offer holds it below the strike
symbol: AAPL301220P00005000
steps:
  - away_quote: {bid: 4.80, bid_qty: 1, ask: 4.95, ask_qty: 1}
  - order: {id: O1, side: buy, qty: 1, routing: book_only}
  - expect:
      - booked: {id: O1, price: 4.90, reason: price_adjust} # its drill-through price is 4.95 + 0.10
  - away_quote: {bid: 4.80, bid_qty: 1}
  - advance: 1s
  - expect:
      - repriced: {id: O1, price: 4.95, reason: price_adjust}
      - cancelled: {id: O1, reason: buy_put} # the step to 5.15

name: A book-only order takes this book, and is displayed one tick short of an away quote
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 2, ask: 2.20, ask_qty: 2}
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 5, price: 2.25, routing: book_only}
  - expect:
      - filled: {id: B1, qty: 2, price: 2.20, liquidity: removed}
      - booked: {id: B1, price: 2.19, reason: price_adjust, leaves: 3, why: {reference: 2.20}}
  - cancel: B1
  - order: {id: S1, side: sell, qty: 5, price: 1.95, routing: book_only}
  - expect:
      - filled: {id: S1, qty: 2, price: 2.00, liquidity: removed}
      - booked: {id: S1, price: 2.01, reason: price_adjust, leaves: 3, why: {reference: 2.00}}

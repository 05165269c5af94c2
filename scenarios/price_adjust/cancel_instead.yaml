name: With on_lock set to cancel, an order or quote that would lock is cancelled
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.20, routing: post_only, on_lock: cancel}
  - order: {id: S1, side: sell, qty: 1, price: 2.00, routing: book_only, on_lock: cancel}
  - quote: {firm: MM2, bid: 2.20, bid_qty: 5, on_lock: cancel}
  - expect:
      - cancelled: {id: B1, reason: post_only}
      - cancelled: {id: S1, reason: would_lock}
      - cancelled: {firm: MM2, id: bid, reason: would_lock}
      - not: filled

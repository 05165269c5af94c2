name: A side that is rejected withdraws the side it would have replaced
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - expect: []
  - quote: {firm: MM1, bid: 2.005, bid_qty: 5, ask: 2.25, ask_qty: 5}
  - expect:
      - rejected: {id: bid, reason: bad_price}
      - cancelled: {id: bid, reason: withdrawn}
      - quoted: {id: ask, price: 2.25}
      - nothing_else
  # A quote may not lock or cross itself.
  - quote: {firm: MM1, bid: 2.30, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - expect:
      - rejected: {id: bid, reason: bad_price}
      - rejected: {id: ask, reason: bad_price}
  - expect_book: {bids: [], asks: []}

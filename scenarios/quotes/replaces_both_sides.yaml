name: A quote replaces both of the firm's sides, and an omitted side is withdrawn
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - expect:
      - quoted: {id: bid, price: 2.00, qty: 5}
      - quoted: {id: ask, price: 2.20, qty: 5}
      - nothing_else
  # The new bid is above the old offer. Both old sides leave first, so the quote does not meet itself.
  - quote: {firm: MM1, bid: 2.30, bid_qty: 7, ask: 2.50, ask_qty: 7}
  - expect:
      - quoted: {id: bid, price: 2.30, qty: 7}
      - quoted: {id: ask, price: 2.50, qty: 7}
      - nothing_else
  - quote: {firm: MM1, ask: 2.45, ask_qty: 5}
  - expect:
      - cancelled: {id: bid, reason: withdrawn}
  - expect_book: {bids: [], asks: [[2.45, 5]]}
  - quote: {firm: MM1, bid: 2.10, bid_qty: 5}
  - expect:
      - cancelled: {id: ask, reason: withdrawn}
  - expect_book: {bids: [[2.10, 5]], asks: []}

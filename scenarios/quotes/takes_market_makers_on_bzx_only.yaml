name: Only on BZX may a quote take a market maker's resting interest
venue: [edgx, bzx, c2, c1]
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 2, price: 2.20}
  # Elsewhere it takes the customer's 2, and the other 8 are displayed one tick short.
  - quote: {firm: MM2, bid: 2.20, bid_qty: 10}
  - expect:
      - filled: {firm: MM1, id: ask, qty: 5, price: 2.20}
        only_on: bzx
      - filled: {id: S1, qty: 2, price: 2.20}
  - expect_book: {bids: [[2.20, 3], [2.00, 5]], asks: []}
    only_on: bzx
  - expect_book: {bids: [[2.19, 8], [2.00, 5]], asks: [[2.20, 5]]}
    only_on: [edgx, c2, c1]

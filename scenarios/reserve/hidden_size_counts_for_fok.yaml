name: Hidden size can fill a FOK order, and an incoming reserve order trades its whole size
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 10, price: 2.20, display_qty: 4}
  - expect_nbbo: {ask: 2.20, ask_qty: 4}
  - order: {firm: OTHER, id: B1, side: buy, qty: 10, price: 2.20, tif: fok}
  - expect:
      - filled: {id: B1, qty: 4}
      - filled: {id: B1, qty: 4}
      - filled: {id: B1, qty: 2, leaves: 0}
  - order: {id: S2, side: sell, qty: 8, price: 1.90, display_qty: 2}
  - expect:
      - filled: {id: S2, qty: 5, price: 1.90}
  - expect_book: {asks: [[1.90, 2], [2.30, 5]]}
  - order: {id: B2, side: buy, qty: 5, price: 1.50, display_qty: 0}
  - expect:
      - rejected: {id: B2, reason: bad_qty}

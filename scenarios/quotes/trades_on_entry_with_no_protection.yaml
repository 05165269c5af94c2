name: A quote trades on entry, and no price protection applies to it
rules:
  quote_cross: {enabled: false}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1, price: 3.00}
  - order: {id: S2, side: sell, qty: 1, price: 3.50}
  # The market is wide, and the bid is far more than one buffer through the offer of 3.00.
  - quote: {firm: MM2, bid: 3.60, bid_qty: 5}
  - expect:
      - filled: {firm: MM2, id: bid, qty: 1, price: 3.00, liquidity: removed}
      - filled: {firm: MM2, id: bid, qty: 1, price: 3.50, liquidity: removed}
  - expect_book: {bids: [[3.60, 3], [2.00, 5]]}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 3.00}
  - order: {id: B2, side: buy, qty: 1, price: 2.50}
  - quote: {firm: MM2, ask: 2.40, ask_qty: 5}
  - expect:
      - filled: {firm: MM2, id: ask, qty: 1, price: 3.00, liquidity: removed}
      - filled: {firm: MM2, id: ask, qty: 1, price: 2.50, liquidity: removed}
  - expect_book: {asks: [[2.40, 3], [4.00, 5]]}

name: A new display size keeps priority, and shows at once
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 10, price: 2.20, display_qty: 2}
  - order: {id: S2, side: sell, qty: 5, price: 2.20}
  - replace: {id: S1, display_qty: 4}
  - expect_book: {asks: [[2.20, 9], [2.30, 5]]}
  - order: {firm: OTHER, id: B1, side: buy, qty: 4, price: 2.20}
  - expect:
      - replaced: {id: S1, kept_priority: true}
      - filled: {id: S1, qty: 4}

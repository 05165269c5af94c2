name: A reserve order in a drill-through shows only its display size at each price
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 10, price: 4.00, display_qty: 2}
  - expect_book: {bids: [[2.40, 2], [2.00, 5]]}
  - advance: 500ms
  - expect_book: {bids: [[2.50, 2], [2.00, 5]]}

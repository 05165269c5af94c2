name: The auction trades hidden size, and does not prevent matches
start: 09:29
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 10, price: 2.10, display_qty: 1, prevent_match: cancel_both}
  - order: {id: S1, side: sell, qty: 8, price: 2.10, prevent_match: cancel_both}
  - advance: 09:30
  - expect:
      - trade: {price: 2.10, qty: 8}
  - expect_book: {bids: [[2.10, 1], [1.90, 5]]}

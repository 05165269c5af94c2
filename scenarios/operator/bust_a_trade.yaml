name: A bust tells both sides, and neither gives the contracts back nor changes the last sale
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 2, price: 2.20}
  - expect: []
  - bust: B1
  - expect:
      - busted: {firm: MM1, id: ask, qty: 2, price: 2.20}
      - busted: {firm: CLIENT, id: B1, qty: 2, price: 2.20}
      - trade_busted: {price: 2.20, qty: 2}
      - nothing_else
  - expect_book: {asks: [[2.20, 3]]}
  - expect_last_sale: 2.20
  - expect_no_order: B1

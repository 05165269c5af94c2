name: An ISO trades through an away quote, and never routes
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {bid: 2.05, bid_qty: 5, ask: 2.15, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6, price: 2.20, iso: true, tif: ioc}
  - order: {id: S1, side: sell, qty: 6, price: 2.00, iso: true, tif: ioc}
  - expect:
      - filled: {id: B1, qty: 5, price: 2.20, liquidity: removed}
      - cancelled: {id: B1, reason: ioc, qty: 1}
      - filled: {id: S1, qty: 5, price: 2.00, liquidity: removed}
      - cancelled: {id: S1, reason: ioc, qty: 1}
  - expect_nbbo: {bid: 2.05, bid_qty: 5, ask: 2.15, ask_qty: 5}

name: The last sale is the day's latest trade, here or away
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - expect_last_sale: {price: null}
  - order: {id: B1, side: buy, qty: 1, price: 2.20}
  - expect_last_sale: 2.20
  - away_trade: {price: 2.11, qty: 1}
  - expect_last_sale: 2.11
  - order: {id: S1, side: sell, qty: 1, price: 2.00}
  - expect_last_sale: 2.00

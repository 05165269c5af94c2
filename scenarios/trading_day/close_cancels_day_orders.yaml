name: The close cancels Day orders and quotes, and clears the away quotes and the last sale
symbol: AAPL301220C00200000
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {bid: 1.95, bid_qty: 5, ask: 2.25, ask_qty: 5}
  - away_trade: {price: 2.10, qty: 1}
  - order: {id: B1, side: buy, qty: 1, price: 2.05}
  - order: {id: STOP, side: sell, qty: 1, stop: 1.00}
  - advance: 15:59:59.999999
  - expect:
      - not: cancelled
  - advance: 16:00
  - expect:
      - status: {state: closed}
      - {cancelled: {reason: close}, times: 4}
  - expect_nbbo: {bid: null, ask: null}
  - expect_last_sale: {price: null}
  - order: {id: B2, side: buy, qty: 1, price: 2.05, tif: gtc}
  - expect:
      - rejected: {id: B2, reason: closed}

name: A last sale beyond the far side of the market never sets the benchmark price
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.70, ask_qty: 5}
  - away_trade: {price: 2.90, qty: 1}
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - booked: {id: B1, price: 2.35, reason: wide_market}
  - cancel: B1
  - away_trade: {price: 1.80, qty: 1}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - booked: {id: S1, price: 2.35, reason: wide_market}

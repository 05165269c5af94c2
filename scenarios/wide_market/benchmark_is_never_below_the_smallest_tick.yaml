name: The benchmark price is never below the smallest tick
venue: c1
symbol: SPX301220C05000000
steps:
  - away_trade: {price: 0.02, qty: 1}
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - booked: {id: B1, price: 0.05, reason: wide_market, why: {last_sale: 0.02}}

name: An elected stop with no contra side is cancelled
rules:
  wide_market: {enabled: false}
steps:
  - order: {id: B1, side: buy, qty: 5, stop: 2.00}
  - order: {id: S1, side: sell, qty: 5, stop: 2.00}
  - away_trade: {price: 2.00, qty: 1}
  - expect:
      - elected: {id: B1}
      - cancelled: {id: B1, reason: no_offer}
      - elected: {id: S1}
      - cancelled: {id: S1, reason: no_bid}

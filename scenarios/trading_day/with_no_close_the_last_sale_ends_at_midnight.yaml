name: With no close, the last sale lasts until midnight Eastern
hours: always
steps:
  - away_trade: {price: 1.05, qty: 1}
  - advance: 23:59:59
  - expect_last_sale: 1.05
  - advance: 1s
  - expect_last_sale: {price: null}

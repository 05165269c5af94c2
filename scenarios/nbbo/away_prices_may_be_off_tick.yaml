name: Away prices need not be on this exchange's ticks
symbol: AAPL301220C00200000
steps:
  # AAPL trades in steps of 0.05 from 3.00.
  - away_quote: {bid: 4.01, bid_qty: 5, ask: 4.22, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 4.25}
  - order: {id: S1, side: sell, qty: 1, price: 4.00}
  - expect:
      - filled: {id: B1, qty: 1, price: 4.22, liquidity: routed}
      - filled: {id: S1, qty: 1, price: 4.01, liquidity: routed}

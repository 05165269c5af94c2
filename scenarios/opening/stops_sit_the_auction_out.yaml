name: Stops sit the auction out, and are examined after it
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: STOP1, side: buy, qty: 1, stop: 2.10}
  - order: {id: STOP2, side: sell, qty: 1, stop: 1.00}
  # Nor does a sale elsewhere elect them while the series is queuing.
  - away_trade: {price: 1.00, qty: 1}
  - order: {id: B1, side: buy, qty: 1, price: 2.10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 1, price: 2.10}
  - expect:
      - not: elected
  - advance: 09:30
  - expect:
      - filled: {id: B1, qty: 1, price: 2.10, liquidity: opening}
      - elected: {id: STOP1}
      - filled: {id: STOP1, qty: 1, price: 2.20, liquidity: removed}
  - expect_order: {id: STOP2, state: waiting}

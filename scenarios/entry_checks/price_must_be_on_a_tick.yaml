name: A price must be on its tick, and is never rounded
venue: c1
steps:
  # SPY trades in pennies. AAPL does below 3.00, and in 0.05 from there. SPX trades in 0.05 and 0.10.
  - repeat:
      times: 6
      with:
        root: [SPY, SPY, AAPL, AAPL, SPX, SPX]
        good: [0.01, 3.01, 2.99, 3.05, 2.95, 3.10]
        bad: [0.005, 3.015, 2.995, 3.01, 2.99, 3.05]
      steps:
        - order: {id: GOOD$n, side: sell, qty: 1, price: $good, symbol: $root301220C00500000, capacity: M}
        - order: {id: BAD$n, side: sell, qty: 1, price: $bad, symbol: $root301220C00500000, capacity: M}
        - order: {id: STOP$n, side: sell, qty: 1, symbol: $root301220C00500000, stop: $bad}
        - expect:
            - booked: {id: GOOD$n, price: $good}
            - rejected: {id: BAD$n, reason: bad_price}
            - rejected: {id: STOP$n, reason: bad_price}

name: The buffer is looked up by the contra price, and "up to" includes that price
steps:
  - repeat:
      times: 8
      with:
        price: [5.00, 5.01, 20.00, 20.01, 50.00, 50.01, 100.00, 100.01]
        buy_at: [5.10, 5.21, 20.20, 20.31, 50.30, 50.41, 100.40, 100.51]
        sell_at: [4.90, 4.81, 19.80, 19.71, 49.70, 49.61, 99.60, 99.51]
      steps:
        # Market makers' orders, which wide market protection passes over.
        - away_quote: {ask: $price, ask_qty: 1}
        - order: {id: B$n, side: buy, qty: 2, price: 200.00, capacity: M}
        - expect:
            - booked: {id: B$n, price: $buy_at, reason: drill_through}
        - cancel: B$n
        - away_quote: {bid: $price, bid_qty: 1}
        - order: {id: S$n, side: sell, qty: 2, price: 1.00, capacity: M}
        - expect:
            - booked: {id: S$n, price: $sell_at, reason: drill_through}
        - cancel: S$n

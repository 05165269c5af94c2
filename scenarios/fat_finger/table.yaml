name: The amount allowed is looked up by the order's limit
description: >
  Each round tries a limit against a contra price exactly as far away as is allowed, and then a cent
  further. The last is 4% of 200.00.
venue: c2
steps:
  - repeat:
      times: 12
      with:
        limit: [1.99, 2.00, 5.00, 5.01, 10.00, 10.01, 20.00, 20.01, 50.00, 50.01, 100.00, 200.00]
        ask: [1.49, 1.25, 4.25, 4.01, 9.00, 8.51, 18.50, 18.01, 48.00, 47.01, 97.00, 192.00]
        low_ask: [1.48, 1.24, 4.24, 4.00, 8.99, 8.50, 18.49, 18.00, 47.99, 47.00, 96.99, 191.99]
        bid: [2.49, 2.75, 5.75, 6.01, 11.00, 11.51, 21.50, 22.01, 52.00, 53.01, 103.00, 208.00]
        high_bid: [2.50, 2.76, 5.76, 6.02, 11.01, 11.52, 21.51, 22.02, 52.01, 53.02, 103.01, 208.01]
      steps:
        - away_quote: {ask: $ask, ask_qty: 5}
        - order: {id: B1, side: buy, qty: 1, price: $limit, tif: ioc}
        - away_quote: {ask: $low_ask, ask_qty: 5}
        - order: {id: B2, side: buy, qty: 1, price: $limit, tif: ioc}
        - away_quote: {bid: $bid, bid_qty: 5}
        - order: {id: S1, side: sell, qty: 1, price: $limit, tif: ioc}
        - away_quote: {bid: $high_bid, bid_qty: 5}
        - order: {id: S2, side: sell, qty: 1, price: $limit, tif: ioc}
        - expect:
            - accepted: {id: B1}
            - rejected: {id: B2, reason: fat_finger}
            - accepted: {id: S1}
            - rejected: {id: S2, reason: fat_finger}

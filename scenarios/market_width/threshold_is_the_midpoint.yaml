name: A market order is rejected when the market is wider than its midpoint, held between 5.00 and 10.00
rules:
  wide_market: {enabled: false}
steps:
  # 1.00 x 6.00: the midpoint of 3.50 is raised to 5.00. 4.00 x 12.00: the midpoint is 8.00. 20.00 x 30.00:
  # the midpoint of 25.00 is lowered to 10.00. Each is just allowed, and a cent more is not.
  - repeat:
      times: 3
      with:
        bid: [1.00, 4.00, 20.00]
        ask: [6.00, 12.00, 30.00]
        too_wide: [6.01, 12.01, 30.01]
        width: [5.01, 8.01, 10.01]
        midpoint: [3.505, 8.005, 25.005]
        threshold: [5.00, 8.005, 10.00]
      steps:
        - quote: {firm: MM1, bid: $bid, bid_qty: 5, ask: $ask, ask_qty: 5}
        - order: {id: B1, side: buy, qty: 1}
        - order: {id: S1, side: sell, qty: 1}
        - quote: {firm: MM1, bid: $bid, bid_qty: 5, ask: $too_wide, ask_qty: 5}
        - order: {id: B2, side: buy, qty: 1}
        - order: {id: S2, side: sell, qty: 1, tif: ioc}
        - expect:
            - filled: {id: B1, qty: 1, price: $ask}
            - filled: {id: S1, qty: 1, price: $bid}
            - rejected:
                id: B2
                reason: market_width
                why: {width: $width, midpoint: $midpoint, threshold: $threshold}
            - rejected: {id: S2, reason: market_width}

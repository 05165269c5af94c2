name: A quote side that crosses the NBBO by more than 5% of the contra price, held between 0.05 and 1.00, is rejected
steps:
  # 5% of 0.50 is raised to 0.05, 5% of 4.00 is 0.20, and 5% of 40.00 is lowered to 1.00.
  - repeat:
      times: 3
      with:
        contra: [0.50, 4.00, 40.00]
        threshold: [0.05, 0.20, 1.00]
        bid: [0.55, 4.20, 41.00]
        high_bid: [0.56, 4.21, 41.01]
        ask: [0.45, 3.80, 39.00]
        low_ask: [0.44, 3.79, 38.99]
      steps:
        - away_quote: {ask: $contra, ask_qty: 5}
        - quote: {firm: MM1, bid: $bid, bid_qty: 5}
        - quote: {firm: MM1, bid: $high_bid, bid_qty: 5}
        - expect:
            - quoted: {id: bid, price: $bid}
            - rejected: {id: bid, reason: quote_cross, why: {reference: $contra, threshold: $threshold}}
            - cancelled: {id: bid, reason: withdrawn}
        - away_quote: {bid: $contra, bid_qty: 5}
        - quote: {firm: MM1, ask: $ask, ask_qty: 5}
        - quote: {firm: MM1, ask: $low_ask, ask_qty: 5}
        - expect:
            - quoted: {id: ask, price: $ask}
            - rejected: {id: ask, reason: quote_cross, why: {reference: $contra, threshold: $threshold}}
            - cancelled: {id: ask, reason: withdrawn}

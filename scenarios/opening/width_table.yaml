name: The opening width is looked up by the composite bid
venue: c2
steps:
  - repeat:
      times: 14
      with:
        bid: [1.99, 2.00, 5.00, 5.01, 10.00, 10.01, 20.00, 20.01, 50.00, 50.01, 100.00, 100.01, 200.00, 200.01]
        width: [0.50, 0.80, 0.80, 1.00, 1.00, 2.00, 2.00, 3.00, 3.00, 5.00, 5.00, 8.00, 8.00, 12.00]
      steps:
        - halt
        - away_quote: {bid: $bid, bid_qty: 5}
        - resume
        - expect:
            - status: {state: open, why: {threshold: $width}}

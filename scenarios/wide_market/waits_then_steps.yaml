name: An order in a wide market waits at the benchmark price for the pause, and then steps
venue: [edgx, bzx, c2]
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 3.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 5, price: 3.00}
  # The lower of 2.00 + 0.40 and the midpoint, 2.50.
  - expect:
      - booked:
          id: B1
          price: 2.40
          reason: wide_market
          why:
            width: 1.00
            threshold: 0.70
            eligibility: 80%
            eligibility_price: 2.80
            benchmark_buffer: 0.40
            iteration: 1
            next_step: 10:00:00.5
  - advance: 499999us
  - expect: nothing
  - advance: 1us
  - expect:
      - repriced:
          id: B1
          price: 2.50
          reason: drill_through
          why: {iteration: 2, next_step: 10:00:01.5, text: the benchmark price of a wide market}
  - advance: 5s
  - expect:
      - repriced: {id: B1, price: 3.00, reason: limit}
      - filled: {id: B1, qty: 5, price: 3.00, time: 10:00:05.5}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 3.00, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 5, price: 2.00}
  - advance: 5500ms
  - expect:
      - booked: {id: S1, price: 2.60, reason: wide_market, why: {eligibility_price: 2.20}}
      - repriced: {id: S1, price: 2.50, reason: drill_through}
      - repriced: {id: S1, price: 2.00, reason: limit}
      - filled: {id: S1, qty: 5, price: 2.00}

name: A market sell ends at the smallest tick
steps:
  - quote: {firm: MM1, bid: 0.25, bid_qty: 5, ask: 0.40, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - advance: 1m
  # 0.25 - 0.10 = 0.15, then 0.05, and then there is no whole buffer left.
  - expect:
      - booked: {id: S1, price: 0.15, reason: drill_through}
      - repriced: {id: S1, price: 0.05, reason: drill_through}
      - repriced: {id: S1, price: 0.01, reason: limit, time: 10:00:02}
  - expect_order: {id: S1, state: resting, working_price: 0.01}

  - reset
  - quote: {firm: MM1, bid: 0.05, bid_qty: 5, ask: 0.40, ask_qty: 5}
  - order: {id: S2, side: sell, qty: 6}
  - expect:
      - booked: {id: S2, price: 0.01, reason: limit}

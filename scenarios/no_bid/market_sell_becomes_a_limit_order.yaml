name: With no bid and an offer of 0.50 or less, a market sell becomes a limit order at the smallest tick
venue: [edgx, bzx, c2, c1]
steps:
  - quote: {firm: MM1, ask: 0.50, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 5}
  - expect:
      - booked: {id: S1, price: 0.01, reason: no_bid, why: {nbo: 0.50, threshold: 0.50}}
  - expect_order: {id: S1, state: resting, working_price: 0.01, price: 0.01}
  - advance: 5s
  - expect: nothing

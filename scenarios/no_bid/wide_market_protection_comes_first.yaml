name: In a wide market, a market order with no contra side waits at the benchmark price
venue: [edgx, bzx, c2]
steps:
  - quote: {firm: MM1, ask: 0.70, ask_qty: 5}
  # No bid counts as 0, so the market is 0.70 wide. The higher of 0.70 - 0.40 and the midpoint is 0.35.
  - order: {id: S1, side: sell, qty: 5}
  - expect:
      - booked: {id: S1, price: 0.35, reason: wide_market}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5}
  # With no offer the market is wide: 2.00 + 0.40.
  - order: {id: B1, side: buy, qty: 5}
  - expect:
      - booked: {id: B1, price: 2.40, reason: wide_market}

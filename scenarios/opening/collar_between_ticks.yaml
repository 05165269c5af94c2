name: A drill-through price from a collar between ticks is rounded outward
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {bid: 2.0001, bid_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 09:30
  # The midpoint is 2.10005, so the collar ends at 2.50005. One buffer on is just above 2.60.
  - expect:
      - booked: {id: B1, price: 2.61, reason: drill_through, why: {collar_high: 2.50005}}

  - reset: {start: 09:29}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {ask: 2.1999, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - advance: 09:30
  - expect:
      - booked: {id: S1, price: 1.59, reason: drill_through, why: {collar_low: 1.69995}}

name: A drill-through price between ticks is rounded outward, at the start and at each step
symbol: AAPL301220C00200000
rules:
  drill_through: {buffer: 0.07}
steps:
  # AAPL trades in pennies below 3.00, and in steps of 0.05 from there.
  - quote: {firm: MM1, bid: 2.80, bid_qty: 5, ask: 2.95, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 1s
  # 2.95 + 0.07 = 3.02, and 3.05 + 0.07 = 3.12.
  - expect:
      - booked: {id: B1, price: 3.05, reason: drill_through, why: {text: rounded to a valid price}}
      - repriced: {id: B1, price: 3.15, reason: drill_through}

  - reset
  - quote: {firm: MM1, bid: 3.20, bid_qty: 5, ask: 3.40, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - advance: 3s
  # 3.20 - 0.07 = 3.13, 3.10 - 0.07 = 3.03, and below 3.00 nothing needs rounding.
  - expect:
      - booked: {id: S1, price: 3.10, reason: drill_through}
      - repriced: {id: S1, price: 3.00}
      - repriced: {id: S1, price: 2.93}
      - repriced: {id: S1, price: 2.86}

name: Each side has its own drill-through, and the two may meet
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 3.30, ask_qty: 5}
  # The buy waits at 2.00 + 0.40. The sell finds 2.40 x 3.30, and waits at 3.30 - 0.40.
  - order: {id: B1, side: buy, qty: 1}
  - order: {firm: OTHER, id: S1, side: sell, qty: 1}
  - expect:
      - booked: {id: B1, price: 2.40, reason: wide_market}
      - booked: {id: S1, price: 2.90, reason: wide_market}
  # Their timers are due together, and fire in the order they were set.
  - advance: 2500ms
  - expect:
      - repriced: {id: B1, price: 2.50}
      - repriced: {id: S1, price: 2.80}
      - repriced: {id: B1, price: 2.60}
      - repriced: {id: S1, price: 2.70}
      - repriced: {id: B1, price: 2.70}
      - filled: {id: S1, qty: 1, price: 2.70, liquidity: added}
      - filled: {id: B1, qty: 1, price: 2.70, liquidity: removed}
      - trade
      - nothing_else

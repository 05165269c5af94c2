name: A drill-through ends at the end of the class's prices, even if an operator moves that
steps:
  - quote: {firm: MM1, bid: 0.25, bid_qty: 5, ask: 0.40, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  # The smallest tick was 0.01 when the order came, and is now 0.05.
  - configure: {rules: {ticks: standard}}
  - advance: 1m
  - expect:
      - booked: {id: S1, price: 0.15, reason: drill_through}
      - repriced: {id: S1, price: 0.05, reason: limit}
  - expect_order: {id: S1, state: resting, working_price: 0.05}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - configure: {rules: {max_price: 2.50}}
  - advance: 1m
  - expect_order: {id: B1, state: resting, working_price: 2.50}

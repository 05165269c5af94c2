name: A market buy ends at max_price
rules: {max_price: 2.50}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 1m
  - expect:
      - repriced: {id: B1, price: 2.40, reason: drill_through}
      - repriced: {id: B1, price: 2.50, reason: limit}
  - expect_order: {id: B1, state: resting, working_price: 2.50}

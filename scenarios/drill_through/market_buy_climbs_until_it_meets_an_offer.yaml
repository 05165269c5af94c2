name: A market buy that meets no offer keeps climbing, and pays its own price to the next seller
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - expect:
      - booked: {id: B1, price: 2.30, why: {text: every 1s until it is filled}}
  # Ten minutes are 600 steps of 0.10, from 2.30.
  - advance: 10m
  - expect_order: {id: B1, state: drill_through, working_price: 62.30}
  - order: {firm: OTHER, id: S1, side: sell, qty: 1, price: 2.20, iso: true}
  - expect:
      - filled: {id: B1, qty: 1, price: 62.30}

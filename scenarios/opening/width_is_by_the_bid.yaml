name: The composite bid, and not the offer, picks the opening width
start: 09:29
steps:
  # By the bid of 1.90 the width is 0.50. By the offer it would be 0.80.
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.50, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - advance: 09:30
  - expect_status: queuing
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - expect:
      - status: {state: open, why: {collar_low: 1.85, collar_high: 2.35}}

# exchange-sim run scenarios --config exchange-sim.toml
name: A stop elected into a wide market waits at the benchmark price, then steps to a fill
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.10, ask_qty: 10}
  - order: {id: STOP1, side: sell, qty: 5, stop: 1.90}

  # The market maker backs away, and the offer falls to the stop price.
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 1.90, ask_qty: 10}
  - expect:
      - elected: {id: STOP1}
      - booked: {id: STOP1, price: 1.50, reason: wide_market} # the offer less a buffer of 0.40
      - not: filled

  - advance: 500ms
  - expect:
      - repriced: {id: STOP1, price: 1.40, reason: drill_through}
      - nothing_else

  # The bid comes back, and the customer sells at 1.40 and not at 1.00.
  - quote: {firm: MM1, bid: 1.40, bid_qty: 10, ask: 1.60, ask_qty: 10}
  - expect:
      - filled: {id: STOP1, qty: 5, price: 1.40, leaves: 0}
  - expect_book: {bids: [[1.40, 5]], asks: [[1.60, 10]]}

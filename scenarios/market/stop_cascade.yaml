name: Two stop cascades, one false alarm and one real fall
description: >
  Customers' sell stops are elected just as the bids thin out. In SPY the bids are back within three seconds.
  In QQQ the market really is falling, and they never come back. The quotes and trades are made up.
venue: edgx
steps:
  - play: stop_cascade.csv
  # SPY: the sale at 2.90 is the benchmark. The offer steps down by 0.10, electing a stop each time,
  # until it meets the returning bid at 2.60. It never reaches the last stop.
  - expect:
      - booked: {id: A1, price: 2.90, reason: wide_market}
      - repriced: {id: A1, price: 2.80}
      - booked: {id: A2, price: 2.80, reason: joined}
      - filled: {id: A1, price: 2.60, qty: 10}
      - not: {elected: {id: A5}}
      # QQQ: the bid falls as fast as the orders step, so waiting costs them.
      - booked: {id: B1, price: 2.40, reason: wide_market}
      - repriced: {id: B3, price: 1.65, reason: limit}
      - filled: {id: B1, price: 1.15, qty: 10}
      - not: {filled: {id: B3}}

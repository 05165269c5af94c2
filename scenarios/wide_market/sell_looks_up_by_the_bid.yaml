name: A sell, too, looks the tables up by the bid
steps:
  # By the bid of 3.00 the width is 0.70 and the buffer 0.40. By the offer they would be 1.20 and 0.70.
  - quote: {firm: MM1, bid: 3.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - booked: {id: S1, price: 3.60, reason: wide_market, why: {threshold: 0.70, benchmark_buffer: 0.40}}

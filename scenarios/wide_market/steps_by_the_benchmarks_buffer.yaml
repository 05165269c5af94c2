name: After a wide market start, the step is looked up by the benchmark price
steps:
  - quote: {firm: MM1, bid: 4.50, bid_qty: 5, ask: 7.00, ask_qty: 5}
  # 4.50 + 0.70 = 5.20 is above 5.00, so it steps by 0.20.
  - order: {id: B1, side: buy, qty: 1}
  - advance: 500ms
  - expect:
      - booked: {id: B1, price: 5.20, reason: wide_market}
      - repriced: {id: B1, price: 5.40}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 5.30, ask_qty: 5}
  # 5.30 - 0.40 = 4.90 is not, so it steps by 0.10.
  - order: {id: S1, side: sell, qty: 1}
  - advance: 500ms
  - expect:
      - booked: {id: S1, price: 4.90, reason: wide_market}
      - repriced: {id: S1, price: 4.80}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 5.50, ask_qty: 5}
  - order: {id: S2, side: sell, qty: 1}
  - advance: 500ms
  - expect:
      - booked: {id: S2, price: 5.10, reason: wide_market}
      - repriced: {id: S2, price: 4.90}

name: A bid, however low, or a limit price keeps a sell out of the no-bid rule
steps:
  - quote: {firm: MM1, bid: 0.20, bid_qty: 5, ask: 0.40, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - expect:
      - filled: {id: S1, qty: 5, price: 0.20}
      - booked: {id: S1, price: 0.10, reason: drill_through}

  - reset
  - quote: {firm: MM1, ask: 0.40, ask_qty: 5}
  - order: {id: S2, side: sell, qty: 1, price: 0.30}
  - expect:
      - booked: {id: S2, price: 0.30, reason: limit}
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - filled: {id: B1, qty: 1, price: 0.30}

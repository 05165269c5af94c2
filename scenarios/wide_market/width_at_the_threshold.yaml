name: A market exactly as wide as the threshold is wide
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.69, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - filled: {id: B1, qty: 1, price: 2.69}
      - filled: {id: S1, qty: 1, price: 2.00}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.70, ask_qty: 5}
  - order: {id: B2, side: buy, qty: 1}
  - expect:
      - booked: {id: B2, price: 2.35, reason: wide_market, why: {width: 0.70, threshold: 0.70}}
  - cancel: B2
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - booked: {id: S2, price: 2.35, reason: wide_market}

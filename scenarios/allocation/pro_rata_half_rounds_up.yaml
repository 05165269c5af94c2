name: "Pro rata: a half rounds up, but never to more than is left"
venue: c2
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - quote: {firm: MM2, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  # Each is due 5 x 10 / 20 = 2.5. The older gets 3, and 2 are left for the other.
  - order: {id: B1, side: buy, qty: 5, price: 2.20}
  - expect:
      - filled: {firm: MM1, id: ask, qty: 3}
      - filled: {firm: MM2, id: ask, qty: 2}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 2.00, bid_qty: 3, ask: 2.20, ask_qty: 3}
  - quote: {firm: MM3, bid: 2.00, bid_qty: 2, ask: 2.20, ask_qty: 2}
  # They are due 2.5, 1.5 and 1. That rounds to 3 and 2, and nothing is left for the smallest.
  - order: {id: S1, side: sell, qty: 5, price: 2.00}
  - expect:
      - filled: {firm: MM1, id: bid, qty: 3}
      - filled: {firm: MM2, id: bid, qty: 2}
      - not: {filled: {firm: MM3}}

name: "Pro rata: leftovers go one each to those rounded down"
venue: c2
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - quote: {firm: MM2, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - quote: {firm: MM3, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - quote: {firm: MM4, bid: 2.00, bid_qty: 45, ask: 2.20, ask_qty: 45}
  # 10 of 75: MM4 is due exactly 6, and the others 1.33, which rounds to 1. The oldest of them gets the
  # leftover.
  - order: {id: B1, side: buy, qty: 10, price: 2.20}
  - expect:
      - filled: {firm: MM4, id: ask, qty: 6}
      - filled: {firm: MM1, id: ask, qty: 2}
      - filled: {firm: MM2, id: ask, qty: 1}
      - filled: {firm: MM3, id: ask, qty: 1}

name: A side of a quote keeps its priority only on a pure size cut
venue: bzx
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - quote: {firm: MM2, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 8, ask: 2.20, ask_qty: 8}
  - order: {id: B1, side: buy, qty: 1, price: 2.20}
  - order: {id: S1, side: sell, qty: 1, price: 2.00}
  - expect:
      - filled: {firm: MM1, id: ask}
      - filled: {firm: MM1, id: bid}
      - not: {filled: {firm: MM2}}
  # 7 are left on each side. Quoting 7 again is no cut, and nor is 9.
  - quote: {firm: MM1, bid: 2.00, bid_qty: 7, ask: 2.20, ask_qty: 9}
  - order: {id: B2, side: buy, qty: 1, price: 2.20}
  - order: {id: S2, side: sell, qty: 1, price: 2.00}
  - expect:
      - filled: {firm: MM2, id: ask}
      - filled: {firm: MM2, id: bid}
      - not: {filled: {firm: MM1}}

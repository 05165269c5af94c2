name: The side that is left over shares only the opening's volume
venue: c2
start: 09:29
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 10, price: 2.10}
  - order: {id: S2, side: sell, qty: 30, price: 2.10}
  - order: {firm: OTHER, id: B1, side: buy, qty: 5, price: 2.10}
  - order: {firm: OTHER, id: B2, side: buy, qty: 3, price: 2.10}
  - advance: 09:30
  # 8 are shared 30 to 10, which gives 6 and 2.
  - expect:
      - filled: {id: S2, qty: 5}
      - filled: {id: S2, qty: 1, leaves: 24}
      - filled: {id: S1, qty: 2, leaves: 8}

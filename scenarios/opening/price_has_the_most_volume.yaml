name: The opening price is the one with the most volume
start: 09:29
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 10, price: 2.15}
  - order: {id: B2, side: buy, qty: 10, price: 2.05}
  - order: {firm: OTHER, id: S1, side: sell, qty: 5, price: 2.00}
  - order: {firm: OTHER, id: S2, side: sell, qty: 10, price: 2.05}
  - advance: 09:30
  # 5 can trade below 2.05, 15 at 2.05, and 10 above it.
  - expect:
      - filled: {id: B1, qty: 5, price: 2.05, liquidity: opening}
      - filled: {id: B1, qty: 5, price: 2.05, liquidity: opening}
      - filled: {id: B2, qty: 5, price: 2.05, liquidity: opening}
      - booked: {id: B2, price: 2.05, reason: limit, leaves: 5}

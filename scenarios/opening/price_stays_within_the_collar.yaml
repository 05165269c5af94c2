name: The opening price stays within the collar
start: 09:29
steps:
  # The collar is 1.70 to 2.50. More would trade at 2.51 or at 1.69.
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {firm: OTHER, id: S1, side: sell, qty: 5, price: 2.51}
  - order: {id: B1, side: buy, qty: 20, price: 2.55}
  - advance: 09:30
  - expect:
      - filled: {id: B1, qty: 5, price: 2.50, liquidity: opening, leaves: 15}

  - reset: {start: 09:29}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {firm: OTHER, id: B2, side: buy, qty: 5, price: 1.69}
  - order: {id: S2, side: sell, qty: 20, price: 1.65}
  - advance: 09:30
  - expect:
      - filled: {id: S2, qty: 5, price: 1.70, liquidity: opening, leaves: 15}

name: With no bid and an offer above 0.50, in a market that is not wide, a market sell is rejected
steps:
  - quote: {firm: MM1, ask: 0.51, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 5}
  - expect:
      - rejected: {id: S1, reason: no_bid, why: {nbo: 0.51, threshold: 0.50}}
  # A buy has an offer to trade with.
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - filled: {id: B1, qty: 1, price: 0.51}

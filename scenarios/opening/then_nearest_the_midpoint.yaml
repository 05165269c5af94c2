name: Then it takes the price nearest the collar's midpoint, and the lower of two as near
start: 09:29
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 5, price: 2.25}
  - order: {firm: OTHER, id: S1, side: sell, qty: 5, price: 2.00}
  - advance: 09:30
  - expect:
      - trade: {price: 2.10, qty: 5}

  - reset: {start: 09:29}
  # The midpoint is 2.105.
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.31, ask_qty: 5}
  - order: {id: B2, side: buy, qty: 5, price: 2.25}
  - order: {firm: OTHER, id: S2, side: sell, qty: 5, price: 2.00}
  - advance: 09:30
  - expect:
      - trade: {price: 2.10, qty: 5}

  - reset: {start: 09:29}
  # The collar would be 1.70 to 2.50. The away offer cuts it at 2.30, so its midpoint is 2.00.
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {ask: 2.30, ask_qty: 5}
  - order: {id: B3, side: buy, qty: 5, price: 2.15}
  - order: {firm: OTHER, id: S3, side: sell, qty: 5, price: 1.95}
  - advance: 09:30
  # At 2.00 the quote's bid leaves 5 buyers over, so the nearest price with none over is 2.01.
  - expect:
      - trade: {price: 2.01, qty: 5}

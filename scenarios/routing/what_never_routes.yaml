name: Quotes, FOK and minimum-quantity orders neither route nor trade through an away quote
steps:
  - order: {firm: OTHER, id: S0, side: sell, qty: 5, price: 2.20}
  - order: {firm: OTHER, id: B0, side: buy, qty: 5, price: 2.00, capacity: M}
  - away_quote: {bid: 2.05, bid_qty: 5, ask: 2.15, ask_qty: 5}
  - expect: []
  - order: {id: B1, side: buy, qty: 1, price: 2.20, tif: fok}
  - order: {id: S1, side: sell, qty: 1, price: 2.00, tif: fok}
  - order: {id: B2, side: buy, qty: 2, price: 2.20, tif: ioc, min_qty: 1}
  - order: {id: S2, side: sell, qty: 2, price: 2.00, tif: ioc, min_qty: 1}
  - quote: {firm: MM1, bid: 2.20, bid_qty: 5}
  - expect:
      - cancelled: {id: B1, reason: fok}
      - cancelled: {id: S1, reason: fok}
      - cancelled: {id: B2, reason: min_qty}
      - cancelled: {id: S2, reason: min_qty}
      - repriced: {firm: MM1, id: bid, price: 2.14, reason: price_adjust}
      - not: filled
  # A plain IOC does route.
  - order: {id: B3, side: buy, qty: 1, price: 2.20, tif: ioc}
  - expect:
      - filled: {id: B3, qty: 1, price: 2.15, liquidity: routed}

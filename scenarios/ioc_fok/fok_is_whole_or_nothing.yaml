name: A FOK order trades whole within the drill-through price, or not at all
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - quote: {firm: MM3, bid: 1.89, bid_qty: 5, ask: 2.31, ask_qty: 5}
  # 10 are offered up to 2.20 + 0.10, and 10 are bid down to 2.00 - 0.10.
  - order: {id: B1, side: buy, qty: 11, price: 2.50, tif: fok}
  - order: {id: S1, side: sell, qty: 11, price: 1.50, tif: fok}
  - expect:
      - cancelled: {id: B1, reason: fok, qty: 11, why: {drill_through_price: 2.30}}
      - cancelled: {id: S1, reason: fok, qty: 11, why: {drill_through_price: 1.90}}
      - not: filled
  - order: {id: B2, side: buy, qty: 10, price: 2.50, tif: fok}
  - order: {id: S2, side: sell, qty: 10, price: 1.50, tif: fok}
  - expect:
      - filled: {id: B2, qty: 5, price: 2.30, leaves: 0}
      - filled: {id: S2, qty: 5, price: 1.90, leaves: 0}

name: An IOC with a minimum quantity trades at least that much, or nothing
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.95, bid_qty: 2, ask: 2.25, ask_qty: 2}
  - quote: {firm: MM3, bid: 1.80, bid_qty: 5, ask: 2.40, ask_qty: 5}
  # 7 can be had within the drill-through price on each side.
  - order: {id: B1, side: buy, qty: 10, price: 2.40, tif: ioc, min_qty: 8}
  - order: {id: S1, side: sell, qty: 10, price: 1.80, tif: ioc, min_qty: 8}
  - expect:
      - cancelled: {id: B1, reason: min_qty, qty: 10}
      - cancelled: {id: S1, reason: min_qty, qty: 10}
  - order: {id: B2, side: buy, qty: 10, price: 2.40, tif: ioc, min_qty: 7}
  - order: {id: S2, side: sell, qty: 10, price: 1.80, tif: ioc, min_qty: 7}
  - expect:
      - cancelled: {id: B2, reason: drill_through, qty: 3}
      - cancelled: {id: S2, reason: drill_through, qty: 3}

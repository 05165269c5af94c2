name: An IOC whose limit is not beyond the drill-through price stops at its limit
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.94, bid_qty: 1, ask: 2.26, ask_qty: 1}
  - order: {id: B1, side: buy, qty: 5, price: 2.25, tif: ioc}
  - order: {id: S1, side: sell, qty: 5, price: 1.95, tif: ioc}
  - expect:
      - cancelled: {id: B1, reason: ioc, qty: 4, why: null}
      - cancelled: {id: S1, reason: ioc, qty: 4, why: null}
  # These limits are the drill-through prices themselves: 2.26 + 0.10 and 1.94 - 0.10.
  - order: {id: B2, side: buy, qty: 5, price: 2.36, tif: ioc}
  - order: {id: S2, side: sell, qty: 5, price: 1.84, tif: ioc}
  - expect:
      - cancelled: {id: B2, reason: ioc, qty: 4, why: null}
      - cancelled: {id: S2, reason: ioc, qty: 4, why: null}
  # With no contra side there is no drill-through price.
  - order: {id: B3, side: buy, qty: 5, price: 2.50, tif: ioc}
  - order: {id: S3, side: sell, qty: 5, price: 1.50, tif: fok}
  - expect:
      - cancelled: {id: B3, reason: ioc, qty: 5}
      - cancelled: {id: S3, reason: fok, qty: 5}

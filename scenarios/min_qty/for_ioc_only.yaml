name: Only an IOC takes a minimum quantity, and no more than its size
steps:
  - order: {id: B1, side: buy, qty: 5, price: 0.10, min_qty: 2}
  - order: {id: B2, side: buy, qty: 5, price: 0.10, tif: ioc, min_qty: 6}
  - order: {id: B3, side: buy, qty: 5, price: 0.10, tif: ioc, min_qty: 5}
  - expect:
      - rejected: {id: B1, reason: bad_terms}
      - rejected: {id: B2, reason: bad_qty}
      - accepted: {id: B3}

name: A reserve order may be 10,000 times its display size at most
steps:
  - order: {id: B1, side: buy, qty: 20000, price: 0.10, display_qty: 2}
  - order: {id: B2, side: buy, qty: 20001, price: 0.10, display_qty: 2}
  - expect:
      - accepted: {id: B1}
      - rejected: {id: B2, reason: bad_qty}

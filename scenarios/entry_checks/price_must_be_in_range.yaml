name: A price is above zero, and no higher than max_price
steps:
  - order: {id: B1, side: buy, qty: 1, price: 0}
  - order: {id: B2, side: buy, qty: 1, price: -1.00}
  - order: {id: S1, side: sell, qty: 1, price: 9999.01}
  - order: {id: S2, side: sell, qty: 1, price: 9999.00}
  - expect:
      - rejected: {id: B1, reason: bad_price}
      - rejected: {id: B2, reason: bad_price}
      - rejected: {id: S1, reason: bad_price}
      - booked: {id: S2, price: 9999.00}

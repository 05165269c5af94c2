name: Capacity L is taken on C1 and C2 only
venue: [edgx, bzx, c2, c1]
steps:
  - order: {id: B1, side: buy, qty: 1, price: 0.10, capacity: L}
  - expect:
      - rejected: {id: B1, reason: bad_terms}
        only_on: [edgx, bzx]
      - accepted: {id: B1}
        only_on: [c2, c1]

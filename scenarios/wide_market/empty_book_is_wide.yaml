name: An empty book is wide, so a first buy at 2.30 is displayed at 0.40 and climbs
steps:
  - order: {firm: OTHER, id: S1, side: sell, qty: 5, price: 2.30}
  # No bid counts as 0, so the market is 2.30 wide. The lower of 0 + 0.40 and the midpoint, 1.15.
  - order: {id: B1, side: buy, qty: 5, price: 2.30}
  - expect:
      - booked: {id: S1, price: 2.30, reason: limit}
      - booked:
          id: B1
          price: 0.40
          reason: wide_market
          why: {nbb: null, nbo: 2.30, width: 2.30, own_side: 0.40, midpoint: 1.15}
  # 19 steps of 0.10: the first after half a second, and then one a second.
  - advance: 1m
  - expect:
      - filled: {id: B1, qty: 5, price: 2.30, time: 10:00:18.5}

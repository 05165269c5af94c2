name: With no contra side and no wide market protection, a market order is rejected
rules:
  wide_market: {enabled: false}
steps:
  - order: {id: S1, side: sell, qty: 5}
  - order: {id: B1, side: buy, qty: 5}
  - expect:
      - rejected: {id: S1, reason: no_bid, why: {threshold: null}}
      - rejected: {id: B1, reason: no_offer}
      - nothing_else

name: An IOC or FOK market order with no contra side is rejected
steps:
  - order: {id: B1, side: buy, qty: 1, tif: ioc}
  - order: {id: B2, side: buy, qty: 1, tif: fok}
  - order: {id: S1, side: sell, qty: 1, tif: ioc}
  - order: {id: S2, side: sell, qty: 1, tif: fok}
  - expect:
      - rejected: {id: B1, reason: no_offer}
      - rejected: {id: B2, reason: no_offer}
      - rejected: {id: S1, reason: no_bid}
      - rejected: {id: S2, reason: no_bid}
      - nothing_else

name: A limit too far through the market is rejected on C1 and C2
venue: [edgx, bzx, c2, c1]
steps:
  - quote: {firm: MM1, bid: 3.00, bid_qty: 5, ask: 3.20, ask_qty: 5}
  # 0.75 is allowed at these limits.
  - order: {id: B1, side: buy, qty: 1, price: 3.95}
  - order: {id: S1, side: sell, qty: 1, price: 2.25}
  - expect:
      - filled: {id: B1, qty: 1, price: 3.20}
      - filled: {id: S1, qty: 1, price: 3.00}
  - order: {id: B2, side: buy, qty: 1, price: 3.96}
  - order: {id: S2, side: sell, qty: 1, price: 2.24}
  - expect:
      - rejected: {id: B2, reason: fat_finger, why: {reference: 3.20, buffer: 0.75, text: 0.76 through}}
        only_on: [c2, c1]
      - rejected: {id: S2, reason: fat_finger, why: {reference: 3.00, buffer: 0.75}}
        only_on: [c2, c1]
      - {trade: {}, times: 2, only_on: [edgx, bzx]}

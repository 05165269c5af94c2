name: A limit that has tripped blocks the firm until it resets, even on the next day
steps:
  - set_risk: {contracts: 1}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.20}
  - advance: 2026-04-28 10:00
  - order: {id: B2, side: buy, qty: 1, price: 0.10}
  - expect:
      - risk: {state: tripped}
      - rejected: {id: B2, reason: firm_risk}

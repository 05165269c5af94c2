name: A firm whose limit trips in a step loses its other orders in the drill-through
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.00, bid_qty: 5, ask: 2.35, ask_qty: 5}
  - order: {firm: OTHER, id: B0, side: buy, qty: 2, price: 2.31}
  - order: {id: B1, side: buy, qty: 1}
  - order: {id: B2, side: buy, qty: 1}
  - set_risk: {contracts: 1}
  - advance: 1s
  - expect:
      - filled: {id: B1, qty: 1, price: 2.35}
      - cancelled: {id: B2, reason: firm_risk}
      - not: {repriced: {id: B2}}

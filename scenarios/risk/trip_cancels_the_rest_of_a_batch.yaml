name: A firm whose limit trips in a batch loses its stops that have not entered yet
steps:
  - set_risk: {contracts: 1}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, stop: 2.10}
  - order: {id: B2, side: buy, qty: 1, stop: 2.10}
  - order: {firm: OTHER, id: B3, side: buy, qty: 1, stop: 2.10}
  - away_trade: {price: 2.10, qty: 1}
  - expect:
      - filled: {id: B1}
      - cancelled: {id: B2, reason: firm_risk}
      - filled: {id: B3}
      - not: {elected: {id: B2}}

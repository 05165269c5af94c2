name: A firm's limit can stop its own order between two trades, but a FOK order finishes first
steps:
  - set_risk: {contracts: 3}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.95, bid_qty: 5, ask: 2.25, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 8, price: 2.25}
  - expect:
      - filled: {id: B1, qty: 5, price: 2.20}
      - risk: {state: tripped}
      - cancelled: {id: B1, reason: firm_risk, qty: 3}
  - reset_risk
  - order: {id: S1, side: sell, qty: 8, price: 1.95, tif: fok}
  - expect:
      - filled: {id: S1, qty: 5, price: 2.00}
      - filled: {id: S1, qty: 3, price: 1.95}
      - risk: {state: tripped}

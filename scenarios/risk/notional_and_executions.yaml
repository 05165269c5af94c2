name: A limit may be on notional, which is price times contracts, or on executions
steps:
  - set_risk: {firm: MM1, notional: 10.00}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - order: {id: S1, side: sell, qty: 4, price: 2.00}
  - expect:
      - not: {risk: {state: tripped}}
  # 4 x 2.00 + 1 x 2.00 = 10.00.
  - order: {id: S2, side: sell, qty: 1, price: 2.00}
  - expect:
      - risk: {state: tripped, firm: MM1, text: notional}
  - set_risk: {firm: MM2, executions: 2}
  - quote: {firm: MM2, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - order: {id: B1, side: buy, qty: 7, price: 2.20}
  - expect:
      - not: {risk: {state: tripped}}
  - order: {id: B2, side: buy, qty: 1, price: 2.20}
  - expect:
      - risk: {state: tripped, firm: MM2, text: executions}

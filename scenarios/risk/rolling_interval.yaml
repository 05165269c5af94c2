name: Over a rolling interval, a fill stops counting once it is that old
steps:
  - set_risk: {firm: MM1, contracts: 5, interval: 1s}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 20, ask: 2.20, ask_qty: 20}
  - order: {id: B1, side: buy, qty: 3, price: 2.20}
  - advance: 1s
  - order: {id: B2, side: buy, qty: 3, price: 2.20}
  - expect:
      - not: {risk: {state: tripped}}
  - advance: 999ms
  - order: {id: B3, side: buy, qty: 2, price: 2.20}
  - expect:
      - risk: {state: tripped}

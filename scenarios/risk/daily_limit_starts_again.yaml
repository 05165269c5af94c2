name: A limit with no interval counts the day
firms:
  MM1: {risk: [{contracts: 5}]}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 20, ask: 2.20, ask_qty: 20}
  - order: {id: B1, side: buy, qty: 4, price: 2.20}
  - advance: 2026-04-28 10:00
  - quote: {firm: MM1, bid: 2.00, bid_qty: 20, ask: 2.20, ask_qty: 20}
  - order: {id: B2, side: buy, qty: 4, price: 2.20}
  - expect:
      - not: {risk: {state: tripped}}
  - advance: 5h
  - order: {id: B3, side: buy, qty: 1, price: 2.20}
  - expect:
      - risk: {state: tripped}

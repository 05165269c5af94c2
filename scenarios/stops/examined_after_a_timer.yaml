name: A drill-through's step can elect a stop
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6, price: 2.60}
  - order: {id: STOP1, side: buy, qty: 1, price: 2.10, stop: 2.40}
  # B1's last contract is displayed at 2.30, and a second later at 2.40.
  - expect:
      - not: elected
  - advance: 1s
  - expect:
      - repriced: {id: B1, price: 2.40}
      - elected: {id: STOP1}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6, price: 1.60}
  - order: {id: STOP2, side: sell, qty: 1, price: 2.10, stop: 1.80}
  - expect:
      - not: elected
  - advance: 1s
  - expect:
      - repriced: {id: S1, price: 1.80}
      - elected: {id: STOP2}

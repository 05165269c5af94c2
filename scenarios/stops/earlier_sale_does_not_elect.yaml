name: A sale before a stop arrived does not elect it, but the NBBO at its arrival does
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: FAR1, side: buy, qty: 1, stop: 9.00}
  - order: {id: FAR2, side: sell, qty: 1, stop: 0.50}
  - away_trade: {price: 2.10, qty: 1}
  - order: {id: B1, side: buy, qty: 1, stop: 2.05}
  - order: {id: S1, side: sell, qty: 1, stop: 2.15}
  - expect:
      - not: elected
  - order: {id: B2, side: buy, qty: 1, price: 1.95, stop: 2.00}
  - order: {id: S2, side: sell, qty: 1, price: 2.25, stop: 2.20}
  - expect:
      - accepted: {id: B2}
      - elected: {id: B2}
      - accepted: {id: S2}
      - elected: {id: S2}
  - expect_order: {id: B1, state: waiting}
  - expect_order: {id: S1, state: waiting}

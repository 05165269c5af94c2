name: A re-priced order goes behind those already at its new price
venue: bzx
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - order: {id: LATER, side: buy, qty: 1, price: 2.40, iso: true}
  - advance: 1s
  - order: {firm: OTHER, id: S1, side: sell, qty: 2, price: 2.40, tif: ioc}
  - expect:
      - filled: {id: LATER, qty: 1, price: 2.40}
      - filled: {id: B1, qty: 1, price: 2.40}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S2, side: sell, qty: 6}
  - order: {id: LATER, side: sell, qty: 1, price: 1.80, iso: true}
  - advance: 1s
  - order: {firm: OTHER, id: B2, side: buy, qty: 2, price: 1.80, tif: ioc}
  - expect:
      - filled: {id: LATER, qty: 1, price: 1.80}
      - filled: {id: S2, qty: 1, price: 1.80}

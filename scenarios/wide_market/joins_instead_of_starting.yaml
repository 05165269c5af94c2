name: An order that would start the protection joins a running drill-through instead
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - expect_nbbo: {bid: 2.30, ask: 4.00, wide: true}
  - order: {id: B2, side: buy, qty: 1}
  - expect:
      - booked: {id: B2, price: 2.30, reason: joined}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - expect_nbbo: {bid: 1.00, ask: 1.90, wide: true}
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - booked: {id: S2, price: 1.90, reason: joined}

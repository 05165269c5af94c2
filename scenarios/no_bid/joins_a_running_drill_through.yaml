name: A market order with no contra side joins a drill-through on its side
rules:
  wide_market: {enabled: false}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - expect_nbbo: {ask: null}
  - order: {id: B2, side: buy, qty: 1}
  - expect:
      - booked: {id: B2, price: 2.30, reason: joined}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - expect_nbbo: {bid: null}
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - booked: {id: S2, price: 1.90, reason: joined}

name: An order beyond the drill-through does not draw it
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - order: {firm: MM2, id: B2, side: buy, qty: 1, price: 2.60, iso: true, capacity: M}
  - expect:
      - booked: {id: B2, price: 2.60, reason: limit}
  - expect_order: {id: B1, state: drill_through, working_price: 2.30}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - order: {firm: MM2, id: S2, side: sell, qty: 1, price: 1.60, iso: true, capacity: M}
  - expect:
      - booked: {id: S2, price: 1.60, reason: limit}
  - expect_order: {id: S1, state: drill_through, working_price: 1.90}

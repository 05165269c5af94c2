name: An order in a drill-through is part of the NBBO
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  # 5 trade at 2.20, and 3 are displayed at 2.20 + 0.10.
  - order: {id: B1, side: buy, qty: 8}
  - expect_nbbo: {bid: 2.30, bid_qty: 3, ask: null}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 8}
  - expect_nbbo: {bid: null, ask: 1.90, ask_qty: 3}

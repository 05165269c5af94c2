name: Quotes widen, makers pull out, stops cascade, and a series opens wide
venue: [edgx, bzx, c2]
steps:
  - quote: {firm: MM1, bid: 2.45, bid_qty: 50, ask: 2.55, ask_qty: 50}

  - widen: {width: 1.00, duration: 2s}
  - expect_nbbo: {bid: 2.00, ask: 3.00, wide: true}
  - order: {id: O1, side: buy, qty: 5}
  - advance: 2s
  - expect:
      - booked: {id: O1, price: 2.40, reason: wide_market}
      - repriced: {id: O1, price: 2.50}
      - repriced: {id: O1, price: 2.60}
      - filled: {id: O1, price: 2.60}
  - expect_nbbo: {bid: 2.45, ask: 2.55}

  - pull_quotes
  - expect_nbbo: {bid: null, ask: null}
  - restore_quotes
  - expect_nbbo: {bid: 2.45, ask: 2.55}

  - stop_cascade: {stops: 3}
  - advance: 3s
  - expect:
      - booked: {firm: DEMO-RETAIL, reason: wide_market}
      - {filled: {firm: DEMO-RETAIL}, times: 3}

  - wide_opening
  - expect:
      - status: {state: halted}
      - status: {state: open}
      - elected: {firm: DEMO-RETAIL}
      - booked: {firm: DEMO-RETAIL, reason: wide_market}

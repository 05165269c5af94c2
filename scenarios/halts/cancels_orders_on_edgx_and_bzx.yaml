name: A halt cancels open orders on EDGX and BZX, and queues them on C1 and C2
venue: [edgx, bzx, c2, c1]
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.05, tif: gtc}
  - order: {id: S1, side: sell, qty: 1, stop: 1.00}
  - halt
  - expect:
      - status: {state: halted}
      - {cancelled: {reason: halted}, times: 4, only_on: [edgx, bzx]}
      - not: cancelled
        only_on: [c2, c1]
  - expect_book: {bids: [], asks: []}
  - resume
  - expect_book: {bids: [[2.05, 1], [2.00, 5]], asks: [[2.20, 5]]}
    only_on: [c2, c1]

name: An operator can cancel a firm's order without its asking
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 5}
  - force_cancel: B1
  - expect:
      - cancelled: {id: B1, reason: operator, qty: 5}
  - advance: 5s
  - expect: nothing
  - force_cancel: B1
    error: no live order

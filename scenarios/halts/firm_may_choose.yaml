name: A firm may choose for itself whether a halt cancels its orders
venue: [edgx, c2]
firms:
  KEEPS: {cancel_on_halt: false}
  CANCELS: {cancel_on_halt: true}
steps:
  - order: {firm: KEEPS, id: B1, side: buy, qty: 1, price: 0.10}
  - order: {firm: CANCELS, id: B2, side: buy, qty: 1, price: 0.10}
  - halt
  - expect:
      - cancelled: {id: B2, reason: halted}
  - expect_order: {id: B1, state: queued, firm: KEEPS}

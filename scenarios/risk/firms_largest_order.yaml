name: A firm's own size limit holds for orders, replaces and quotes
firms:
  CLIENT: {max_qty: 10}
steps:
  - order: {id: B1, side: buy, qty: 10, price: 0.10}
  - order: {id: B2, side: buy, qty: 11, price: 0.10}
  - replace: {id: B1, qty: 11}
  - quote: {firm: CLIENT, ask: 2.20, ask_qty: 11}
  - expect:
      - accepted: {id: B1}
      - rejected: {id: B2, reason: max_qty}
      - replace_rejected: {id: B1, reason: max_qty}
      - rejected: {id: ask, reason: max_qty}

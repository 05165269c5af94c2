name: New hours take hold at once
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - configure: {rules: {hours: {close: "10:01"}}}
  - advance: 10:00:30
  - order: {id: B1, side: buy, qty: 1}
  - advance: 1m
  - expect:
      - filled: {id: B1, qty: 1, price: 4.00}
      - status: {state: closed, time: 10:01}
      - cancelled: {id: bid, reason: close}

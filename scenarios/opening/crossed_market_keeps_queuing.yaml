name: A crossed composite market keeps a series queuing, and a locked one does not
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 2.21, bid_qty: 5, ask: 2.40, ask_qty: 5}
  - advance: 09:30
  - expect:
      - status: {state: queuing, why: {text: crossed, width: null}}
  - expect_status: {state: queuing, why: {text: crossed}}
  - quote: {firm: MM2, bid: 2.20, bid_qty: 5, ask: 2.40, ask_qty: 5}
  - expect:
      - status: {state: open, why: {width: 0.00}}
      - trade: {price: 2.20, qty: 5}

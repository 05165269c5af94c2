name: Reports come late
description: >
  The acknowledgement and a fill are delayed. The client does not send the order again, and ends with the
  right quantities.
steps:
  - rule: FIX 4.2, Execution Report
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - inject: {kind: delay, duration: 300ms}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - ask: {id: O1, state: partially_filled, filled: 4, leaves: 6}

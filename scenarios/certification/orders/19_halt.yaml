name: A halt, and trading after it
description: >
  A halt cancels the open order or keeps it, as the venue and the firm's settings have it. The client shows
  which, and trades again after the re-opening.
steps:
  - rule: Trading halts
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - halt
  - ask: {id: O1, say: The series is halted.}
  - resume
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - expect_status: open
  - send_order: {id: O2, side: buy, qty: 5, price: 2.20, say: The series has opened again.}
  - ask: {id: O2, state: filled, filled: 5, leaves: 0}

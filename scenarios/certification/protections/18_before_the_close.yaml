name: The window before the close
description: >
  Wide market protection is off for the last 30 seconds of the day. An order just before then waits, and the
  same order inside the window trades at once.
start: 2026-04-27T16:14:29
rules:
  hours: {close: "16:15"}
  wide_market:
    {enabled: true, width: 0.70, eligibility: 80%, benchmark_buffer: 0.40, off_before_close: 30s}
steps:
  - rule: wide_market
  - quote: {firm: MM1, bid: 1.00, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 5, price: 2.00}
  - ask: {id: O1, state: new, filled: 0, working_price: 1.40}
  - send_cancel: O1
  - advance: "16:14:30"
  - send_order: {id: O2, side: buy, qty: 5, price: 2.00, say: The close is now 30 seconds away.}
  - expect:
      - filled: {id: O2, price: 2.00, qty: 5}
  - ask: {id: O2, state: filled, filled: 5, leaves: 0}

name: The exchange goes silent
description: >
  Nothing comes for longer than HeartBtInt, not even a fill. The client sends a TestRequest, and recovers the
  fill when the exchange speaks again.
steps:
  - rule: FIX 4.2, Test Request and Resend Request
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - inject: silence
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - client_sends: {message: TestRequest, say: The exchange has gone silent.}
  - inject: clear
  - ask: {id: O1, state: partially_filled, filled: 4, leaves: 6}

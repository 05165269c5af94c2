name: Answer a TestRequest
description: >
  The client answers a TestRequest with a Heartbeat that repeats its TestReqID, and its order is unaffected.
steps:
  - rule: FIX 4.2, Test Request
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - test_request
  - ask: {id: O1, state: new, leaves: 10}

name: Cancel a part-filled order
description: >
  The open quantity goes to zero, and the filled quantity stays.
steps:
  - rule: FIX 4.2, Order Cancel Request
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - send_cancel: O1
  - ask: {id: O1, state: cancelled, filled: 4, leaves: 0}

name: Cancel an order that was replaced
description: >
  Each replace gives the order a new ClOrdID, and the next request must name the latest.
steps:
  - rule: FIX 4.2, OrigClOrdID (41)
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - send_replace: {id: O1, price: 2.05}
  - send_replace: {id: O1, qty: 6}
  - send_cancel: O1
  - ask: {id: O1, state: cancelled, filled: 0, leaves: 0}

name: A replace is rejected
description: >
  The new price is too far through the market. The order keeps its terms and its ClOrdID, and can still be
  cancelled.
rules:
  fat_finger: {enabled: true, buffer: 0.75}
steps:
  - rule: FIX 4.2, Order Cancel Reject
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - send_replace: {id: O1, qty: 20, price: 4.00, rejected: true}
  - expect:
      - replace_rejected: {id: O1, reason: fat_finger}
  - ask: {id: O1, state: new, filled: 0, leaves: 10}
  - send_cancel: O1
  - ask: {id: O1, state: cancelled, leaves: 0}

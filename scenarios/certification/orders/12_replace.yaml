name: Replace a part-filled order
description: >
  OrderQty in a replace is the new total, so what has filled counts toward it.
steps:
  - rule: FIX 4.2, Order Cancel/Replace Request
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - send_replace: {id: O1, qty: 12, price: 2.15}
  - ask: {id: O1, state: partially_filled, filled: 4, leaves: 8}
  - order: {firm: OTHER, id: S2, side: sell, qty: 8, price: 2.15}
  - ask: {id: O1, state: filled, filled: 12, leaves: 0}

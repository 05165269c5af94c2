name: A fill is busted
description: >
  The exchange breaks the first of two fills. Its contracts come off the filled quantity, and do not return to
  the order.
steps:
  - rule: FIX 4.2, ExecTransType (20) and ExecRefID (19)
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - order: {firm: OTHER, id: S2, side: sell, qty: 3, price: 2.10}
  - ask: {id: O1, filled: 7, leaves: 3}
  - bust: {id: O1, fill: 1, firm: CLIENT}
  - ask: {id: O1, state: partially_filled, filled: 3, leaves: 3}

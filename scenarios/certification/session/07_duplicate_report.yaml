name: A fill comes twice under one number
description: >
  A fill is sent again with PossDupFlag set. The client neither counts it twice nor logs out over the low
  sequence number.
steps:
  - rule: FIX 4.2, PossDupFlag (43)
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - inject: duplicate
  - ask: {id: O1, state: partially_filled, filled: 4, leaves: 6}

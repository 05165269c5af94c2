name: A FOK order is killed, and a smaller one fills
description: >
  A fill-or-kill order trades whole or not at all.
steps:
  - rule: Time in force
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 15, price: 2.20, tif: fok}
  - ask: {id: O1, state: cancelled, filled: 0, leaves: 0}
  - send_order: {id: O2, side: buy, qty: 10, price: 2.20, tif: fok}
  - ask: {id: O2, state: filled, filled: 10, leaves: 0}

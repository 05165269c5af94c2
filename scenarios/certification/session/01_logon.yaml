name: Log out, log on again and trade
description: >
  The client ends its session with a Logout, starts another, and can then send an order.
steps:
  - rule: FIX 4.2, Logout and Logon
  - send_logout
  - exchange_sends: Logout
  - send_logon
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - ask: {id: O1, state: new, filled: 0, leaves: 10}

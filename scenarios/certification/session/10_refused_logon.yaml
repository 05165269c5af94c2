name: A Logout from the exchange, then a refused Logon
description: >
  The client confirms the exchange's Logout. Its first Logon is refused, so it tries again, and its order is
  still there to cancel.
steps:
  - rule: FIX 4.2, Logout and Logon
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - inject: refuse_logon
  - inject: logout
  - client_sends: Logout
  - send_logon: The exchange has logged you out, and will refuse one Logon.
  - send_cancel: O1
  - ask: {id: O1, state: cancelled, leaves: 0}

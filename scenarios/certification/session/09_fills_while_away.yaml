name: A cut connection, with fills while away
description: >
  The connection drops and the order trades twice. The client logs on with its old numbers, and recovers both
  fills.
steps:
  - rule: FIX 4.2, Logon and Resend Request
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - inject: cut
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - order: {firm: OTHER, id: S2, side: sell, qty: 3, price: 2.10}
  - send_logon: The exchange has cut the connection.
  - client_sends: ResendRequest
  - ask: {id: O1, state: partially_filled, filled: 7, leaves: 3}

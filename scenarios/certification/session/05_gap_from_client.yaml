name: A gap in the client's numbers
description: >
  The exchange loses two of the client's Heartbeats and asks for them again. The client fills the gap, sends
  no order twice, and can go on trading.
steps:
  - rule: FIX 4.2, Resend Request and Sequence Reset (gap fill)
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - inject: {kind: lose_heartbeats, count: 2}
  - exchange_sends: ResendRequest
  - client_sends: {message: SequenceReset, fields: {GapFillFlag: Y, PossDupFlag: Y}}
  - send_cancel: O1
  - ask: {id: O1, state: cancelled, leaves: 0}

name: A garbled fill is asked for again
description: >
  A fill arrives with a wrong checksum. The client drops it, sees the gap at the next message, and books the
  fill from the resend.
steps:
  - rule: FIX 4.2, garbled messages and Resend Request
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - inject: garble
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - order: {firm: OTHER, id: S2, side: sell, qty: 1, price: 2.10}
  - client_sends: ResendRequest
  - exchange_sends: {message: ExecutionReport, fields: {PossDupFlag: Y, LastShares: 4}}
  - ask: {id: O1, state: partially_filled, filled: 5, leaves: 5}

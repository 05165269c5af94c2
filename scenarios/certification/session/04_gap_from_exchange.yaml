name: A gap in the exchange's numbers
description: >
  A fill comes with a sequence number that is too high. The client asks for what it has missed, and books the
  fill once.
steps:
  - rule: FIX 4.2, Resend Request
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - inject: {kind: skip_numbers, count: 3}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - client_sends: ResendRequest
  - ask: {id: O1, state: partially_filled, filled: 4, leaves: 6}

name: A fill comes twice under two numbers
description: >
  A fill is sent again with PossResend set and a new sequence number. A FIX engine passes it on, so the firm's
  system must know it by its ExecID.
steps:
  - rule: FIX 4.2, PossResend (97)
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.10}
  - inject: poss_resend
  - ask: {id: O1, state: partially_filled, filled: 4, leaves: 6}

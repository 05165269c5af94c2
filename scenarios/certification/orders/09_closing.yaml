name: An order for the close
description: >
  A marketable order is held all day, and trades when the exchange releases it shortly before the close.
rules:
  hours: {close: "16:15", release_before_close: 180s}
steps:
  - rule: Orders for the close
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 5, price: 2.20, tif: close}
  - ask: {id: O1, state: new, filled: 0, leaves: 5}
  - advance: "16:14"
  - ask: {id: O1, state: filled, filled: 5, leaves: 0, say: The close is near.}

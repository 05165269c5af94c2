name: An order for the opening
description: >
  The order queues before the open. It trades in the opening auction, and the exchange cancels what is left.
start: 2026-04-27T09:00:00
steps:
  - rule: opening
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10, tif: open}
  - order: {firm: OTHER, id: S1, side: sell, qty: 6, price: 2.10}
  - ask: {id: O1, state: new, filled: 0, leaves: 10}
  - advance: "09:30"
  - ask: {id: O1, state: cancelled, filled: 6, leaves: 0, say: The market has opened.}

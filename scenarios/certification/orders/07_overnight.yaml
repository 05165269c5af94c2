name: The close ends a Day order, but not GTC or GTD
description: >
  Three orders rest until the close. The exchange cancels the Day order, and carries the other two.
steps:
  - rule: Time in force
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - send_order: {id: O2, side: buy, qty: 2, price: 2.05, tif: gtc}
  - send_order: {id: O3, side: buy, qty: 3, price: 2.05, tif: gtd}
  - advance: "16:30"
  - ask: {id: O1, state: cancelled, leaves: 0, say: The market has closed.}
  - ask: {id: O2, state: new, leaves: 2}
  - ask: {id: O3, state: new, leaves: 3}

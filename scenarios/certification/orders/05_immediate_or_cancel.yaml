name: An IOC order fills in part
description: >
  An immediate-or-cancel order takes what is offered, and the exchange cancels the rest.
steps:
  - rule: Time in force
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 15, price: 2.20, tif: ioc}
  - ask: {id: O1, state: cancelled, filled: 10, leaves: 0}

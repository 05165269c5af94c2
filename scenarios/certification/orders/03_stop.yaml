name: A stop order waits, then fills
description: >
  A buy stop is live but does not trade until a sale elects it. It is then a market order.
steps:
  - rule: Stop orders
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 5, stop: 2.15}
  - ask: {id: O1, state: new, filled: 0, leaves: 5}
  - away_trade: {price: 2.15, qty: 1}
  - ask: {id: O1, state: filled, filled: 5, leaves: 0}

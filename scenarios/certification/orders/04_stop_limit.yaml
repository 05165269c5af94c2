name: A stop-limit order is elected, then rests
description: >
  A sell stop-limit is elected by a sale, rests at its limit, and trades there.
steps:
  - rule: Stop orders
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: sell, qty: 5, price: 2.05, stop: 2.10}
  - away_trade: {price: 2.10, qty: 1}
  - expect_order: {id: O1, state: resting, working_price: 2.05}
  - ask: {id: O1, state: new, filled: 0, leaves: 5}
  - order: {firm: OTHER, id: B1, side: buy, qty: 5, price: 2.05}
  - ask: {id: O1, state: filled, filled: 5, leaves: 0}

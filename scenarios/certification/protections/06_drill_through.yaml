name: A drill-through in a narrow market
description: >
  The order takes the offer but may not reach the next one at once. It waits at the drill-through price, and
  gets there in steps.
rules:
  drill_through: {buffer: 0.10, period: 1s}
steps:
  - rule: drill_through
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 3}
  - quote: {firm: MM2, bid: 1.90, bid_qty: 10, ask: 2.45, ask_qty: 4}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.65}
  - ask: {id: O1, state: partially_filled, filled: 3, leaves: 7, working_price: 2.30} # 2.20 + 0.10
  - advance: 2s
  - ask: {id: O1, state: partially_filled, filled: 7, leaves: 3, working_price: 2.50}

name: "2022 filing, example 1: before it, each stop had its own drill-through price"
description: >
  Example 1 of SR-CboeEDGX-2022-007, with its figures. The settings bring back the rules of that time, when
  what a market order had left was cancelled.
venue: edgx
rules:
  drill_through: {buffer: 0.25, shared_stop_reference: false, market_orders_iterate: false}
  wide_market: {enabled: false}
steps:
  - quote: {firm: MM1, bid: 5.00, bid_qty: 1, ask: 7.00, ask_qty: 1}
  - quote: {firm: MM2, bid: 4.00, bid_qty: 1, ask: 8.00, ask_qty: 1}
  - order: {id: ORDER1, side: sell, qty: 1, stop: 6.50}
  - order: {id: ORDER2, side: sell, qty: 1, stop: 6.55}
  - order: {id: ORDER3, side: sell, qty: 1, stop: 6.50}
  - expect:
      - not: elected
  - quote: {firm: MM1, bid: 5.00, bid_qty: 1, ask: 6.50, ask_qty: 1}
  # Order 1 may go to 5.00 - 0.25 = 4.75. Order 2 finds a bid of 4.00, and may go to 3.75. Order 3 finds no
  # bid.
  - expect:
      - elected: {id: ORDER1}
      - filled: {id: ORDER1, qty: 1, price: 5.00}
      - elected: {id: ORDER2}
      - filled: {id: ORDER2, qty: 1, price: 4.00}
      - elected: {id: ORDER3}
      - cancelled: {id: ORDER3}
      - nothing_else: {id: [ORDER1, ORDER2, ORDER3]}

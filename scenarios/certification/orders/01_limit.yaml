name: A limit order rests, then fills
description: >
  A buy below the offer is acknowledged, and later trades in full.
steps:
  - rule: FIX 4.2, New Order Single and Execution Report
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: buy, qty: 10, price: 2.10}
  - ask: {id: O1, state: new, filled: 0, leaves: 10}
  - order: {firm: OTHER, id: S1, side: sell, qty: 10, price: 2.10}
  - ask: {id: O1, state: filled, filled: 10, leaves: 0}

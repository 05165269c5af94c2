name: Once the firm's own order is cancelled, the others share the whole quantity
venue: c2
steps:
  - quote: {firm: MM1, bid: 0.90, bid_qty: 1, ask: 1.10, ask_qty: 1}
  - order: {firm: A, id: OWN, side: sell, qty: 20, price: 1.00, prevent_match: cancel_oldest}
  - order: {firm: B, id: B1, side: sell, qty: 7, price: 1.00}
  - order: {firm: C, id: C1, side: sell, qty: 3, price: 1.00}
  - order: {firm: A, id: BUY, side: buy, qty: 5, price: 1.00, prevent_match: cancel_oldest}
  - expect:
      - cancelled: {id: OWN, reason: match_prevention}
      - filled: {id: B1, qty: 4} # 5 x 7 / 10 = 3.5, rounded up
      - filled: {id: C1, qty: 1}

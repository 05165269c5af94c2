name: A FOK order does not count on what it may not trade with
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 5, price: 2.10, prevent_match: cancel_oldest}
  - order: {firm: OTHER, id: S2, side: sell, qty: 3, price: 2.10}
  - order: {id: B1, side: buy, qty: 4, price: 2.10, tif: fok, prevent_match: cancel_oldest}
  - expect:
      - cancelled: {id: B1, reason: fok}
      - not: filled
  - order: {id: B2, side: buy, qty: 3, price: 2.10, tif: fok, prevent_match: cancel_oldest}
  - expect:
      - cancelled: {id: S1, reason: match_prevention}
      - filled: {id: B2, qty: 3, price: 2.10}

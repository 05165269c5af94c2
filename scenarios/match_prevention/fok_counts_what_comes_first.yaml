name: A FOK order counts only on what it is sure to reach before its own order
venue: [bzx, c2]
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {firm: OTHER, id: S1, side: sell, qty: 3, price: 2.10}
  - order: {id: S2, side: sell, qty: 5, price: 2.10, prevent_match: cancel_newest}
  # By time the other firm's 3 come first. Pro rata, the firm's own order would be served before them.
  - order: {id: B1, side: buy, qty: 3, price: 2.10, tif: fok, prevent_match: cancel_newest}
  - expect:
      - filled: {id: B1, qty: 3, price: 2.10}
        only_on: bzx
      - cancelled: {id: B1, reason: fok}
        only_on: c2
  - expect_order: {id: S2, state: resting, leaves: 5}

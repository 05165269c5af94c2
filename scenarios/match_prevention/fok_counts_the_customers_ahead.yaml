name: A FOK fills from a customer who is ahead of the firm's own order
steps:
  - quote: {firm: MM1, bid: 0.90, bid_qty: 1, ask: 1.10, ask_qty: 1}
  - order: {firm: B, id: B1, side: sell, qty: 7, price: 1.00}
  - order: {firm: A, id: OWN, side: sell, qty: 1, price: 1.00, prevent_match: cancel_newest}
  - order: {firm: A, id: FOK, side: buy, qty: 5, price: 1.00, tif: fok, prevent_match: cancel_newest}
  - expect:
      - filled: {id: FOK, qty: 5, leaves: 0}

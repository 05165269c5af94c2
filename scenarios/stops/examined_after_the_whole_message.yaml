name: Stops are examined once a message has been handled in full
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.95, bid_qty: 2, ask: 2.25, ask_qty: 2}
  - order: {id: STOP1, side: buy, qty: 1, stop: 2.20}
  # The stop does not get between the order's two trades.
  - order: {id: B1, side: buy, qty: 2, price: 2.25}
  - expect:
      - filled: {id: B1, qty: 1, price: 2.20}
      - filled: {id: B1, qty: 1, price: 2.25}
      - elected: {id: STOP1}
      - filled: {id: STOP1, qty: 1, price: 2.25}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.95, bid_qty: 2, ask: 2.25, ask_qty: 2}
  - order: {id: STOP2, side: sell, qty: 1, stop: 2.00}
  - order: {id: S1, side: sell, qty: 2, price: 1.95}
  - expect:
      - filled: {id: S1, qty: 1, price: 2.00}
      - filled: {id: S1, qty: 1, price: 1.95}
      - elected: {id: STOP2}
      - filled: {id: STOP2, qty: 1, price: 1.95}

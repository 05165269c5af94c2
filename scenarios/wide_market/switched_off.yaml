name: With the protection off, an order in a wide market trades at once
rules:
  wide_market: {enabled: false}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - filled: {id: B1, qty: 1, price: 4.00}
      - filled: {id: S1, qty: 1, price: 2.00}

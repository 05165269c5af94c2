name: The smallest tick of a class that trades in nickels is 0.05
venue: c1
symbol: SPX301220C05000000
steps:
  - quote: {firm: MM1, ask: 0.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 5}
  - expect:
      - booked: {id: S1, price: 0.05, reason: no_bid}

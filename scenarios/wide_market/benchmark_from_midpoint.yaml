name: A midpoint between ticks is rounded to the less aggressive one
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.75, ask_qty: 5}
  # The midpoint, 2.375, is less aggressive than 2.00 + 0.40 for a buy, and than 2.75 - 0.40 for a sell.
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - booked:
          id: B1
          price: 2.37
          reason: wide_market
          why: {midpoint: 2.375, benchmark: 2.37, text: rounded to a tick}
  - cancel: B1
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - booked: {id: S1, price: 2.38, reason: wide_market, why: {midpoint: 2.375, benchmark: 2.38}}

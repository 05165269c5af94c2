name: Orders for the close skip the width and fat finger checks, and meet wide market protection
venue: c2
start: 16:11
steps:
  - quote: {firm: MM1, bid: 1.00, bid_qty: 5, ask: 9.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, tif: close}
  - order: {id: B2, side: buy, qty: 1, price: 20.00, tif: close}
  - advance: 1m
  - expect:
      - booked: {id: B1, price: 1.40, reason: wide_market}
      - booked: {id: B2, price: 1.40, reason: joined}

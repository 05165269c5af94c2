name: With hours set to always there is no close, and so no window before it
hours: always
start: 16:14:45
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - booked: {id: B1, price: 2.40, reason: wide_market}
  - order: {id: S1, side: sell, qty: 1, price: 2.00, tif: close}
  - expect:
      - rejected: {id: S1, reason: bad_terms}

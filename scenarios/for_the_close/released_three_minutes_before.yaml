name: Orders for the close are held until 180 seconds before it
start: 16:00
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, tif: close}
  - order: {id: S1, side: sell, qty: 1, price: 2.15, tif: close}
  - advance: 16:11:59.999999
  - expect:
      - not: elected
  - expect_order: {id: S1, state: waiting}
  - advance: 16:12
  - expect:
      - elected: {id: B1}
      - filled: {id: B1, qty: 1, price: 2.20}
      - elected: {id: S1}
      - booked: {id: S1, price: 2.15, reason: limit}
  # One that comes later is released at once, and what is left goes with the close.
  - order: {id: S2, side: sell, qty: 1, tif: close}
  - advance: 16:15
  - expect:
      - filled: {id: S2, qty: 1, price: 2.00, time: 16:12}
      - cancelled: {id: S1, reason: close}

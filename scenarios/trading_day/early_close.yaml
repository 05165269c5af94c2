name: An early close comes three hours early, and so does all that is measured from it
start: 2026-11-27 12:00
steps:
  # The day after Thanksgiving: AAPL closes at 13:00, and SPY at 13:15.
  - order: {id: AAPL, side: buy, qty: 1, price: 0.10, symbol: AAPL301220C00200000}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: CLOSE, side: buy, qty: 1, price: 1.00, tif: close}
  - advance: 13:14:29.999999
  - expect:
      - cancelled: {id: AAPL, reason: close, time: 13:00}
      - elected: {id: CLOSE, time: 13:12}
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - booked: {id: B1, price: 2.40, reason: wide_market}
  - cancel: B1
  - advance: 13:14:30
  - order: {id: B2, side: buy, qty: 1}
  - advance: 14:00
  - expect:
      - filled: {id: B2, qty: 1, price: 4.00}
      - cancelled: {id: CLOSE, reason: close, time: 13:15}

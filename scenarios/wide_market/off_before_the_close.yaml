name: The protection is off from 30 seconds before the class's close
symbol: AAPL301220C00200000
start: 15:59:29.999999
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - booked: {id: B1, price: 2.40, reason: wide_market}
      - booked: {id: S1, price: 3.60, reason: wide_market}
  - mass_cancel
  - advance: 15:59:30
  - order: {id: B2, side: buy, qty: 1}
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - filled: {id: B2, qty: 1, price: 4.00}
      - filled: {id: S2, qty: 1, price: 2.00}
  # SPY closes at 16:15, so it is still protected.
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5, symbol: SPY301220C00500000}
  - order: {id: B3, side: buy, qty: 1, symbol: SPY301220C00500000}
  - expect:
      - booked: {id: B3, price: 2.40, reason: wide_market}

name: An order for the open takes part in the opening only
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 8, price: 2.20, tif: open}
  - order: {id: S1, side: sell, qty: 1, price: 2.25, tif: open}
  - advance: 09:30
  - expect:
      - filled: {id: B1, qty: 5, price: 2.20, liquidity: opening}
      - cancelled: {id: B1, reason: opening_only, qty: 3}
      - cancelled: {id: S1, reason: opening_only}
  - order: {id: B2, side: buy, qty: 1, price: 2.00, tif: open}
  - expect:
      - rejected: {id: B2, reason: not_queuing}

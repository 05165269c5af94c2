name: Orders for the close share one drill-through price, as elected stops do
start: 16:11
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.70, bid_qty: 5, ask: 2.50, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, tif: close}
  - order: {id: B2, side: buy, qty: 1, tif: close}
  - advance: 1m
  - expect:
      - filled: {id: B1, qty: 1, price: 2.20}
      - booked: {id: B2, price: 2.30, reason: drill_through}

  - reset: {start: 16:11}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.70, bid_qty: 5, ask: 2.50, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1, tif: close}
  - order: {id: S2, side: sell, qty: 1, tif: close}
  - advance: 1m
  - expect:
      - filled: {id: S1, qty: 1, price: 2.00}
      - booked: {id: S2, price: 1.90, reason: drill_through}

name: An IOC trades up to the drill-through price, and the rest is cancelled
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.90, bid_qty: 1, ask: 2.30, ask_qty: 1}
  - quote: {firm: MM3, bid: 1.89, bid_qty: 1, ask: 2.31, ask_qty: 1}
  - order: {id: B1, side: buy, qty: 5, price: 2.50, tif: ioc}
  - expect:
      - filled: {id: B1, qty: 1, price: 2.20}
      - filled: {id: B1, qty: 1, price: 2.30}
      - cancelled:
          id: B1
          reason: drill_through
          qty: 3
          why: {reference: 2.20, buffer: 0.10, drill_through_price: 2.30}
  - order: {id: S1, side: sell, qty: 5, tif: ioc}
  - expect:
      - filled: {id: S1, qty: 1, price: 2.00}
      - filled: {id: S1, qty: 1, price: 1.90}
      - cancelled:
          id: S1
          reason: drill_through
          qty: 3
          why: {reference: 2.00, buffer: 0.10, drill_through_price: 1.90}

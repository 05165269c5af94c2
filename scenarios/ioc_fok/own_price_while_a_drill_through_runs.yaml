name: An IOC has its own drill-through price while a drill-through runs
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.50, bid_qty: 5, ask: 2.70, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  # The running price is 2.30. The IOC is measured from the offer of 2.70.
  - order: {id: B2, side: buy, qty: 1, tif: ioc}
  - expect:
      - booked: {id: B1, price: 2.30, reason: drill_through}
      - filled: {id: B2, qty: 1, price: 2.70}
  - cancel: B1
  - order: {id: S1, side: sell, qty: 6, capacity: M}
  - order: {id: S2, side: sell, qty: 1, tif: ioc}
  - expect:
      - booked: {id: S1, price: 1.90, reason: drill_through}
      - filled: {id: S2, qty: 1, price: 1.50}

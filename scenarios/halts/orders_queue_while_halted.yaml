name: Orders queue during a halt, and trading starts again with an auction
steps:
  - halt
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 5, price: 2.20}
  - order: {firm: OTHER, id: S1, side: sell, qty: 5, price: 2.00}
  - order: {id: IOC, side: buy, qty: 1, price: 2.30, tif: ioc}
  - order: {id: STOP, side: buy, qty: 1, price: 2.00, stop: 2.25}
  - away_trade: {price: 2.50, qty: 1}
  - expect:
      - rejected: {id: IOC, reason: halted}
      - not: filled
  - resume
  - expect:
      - status: {state: queuing}
      - status: {state: open}
      - filled: {id: B1, qty: 5, price: 2.10, liquidity: opening}
      - not: elected

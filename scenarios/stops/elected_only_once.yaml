name: An elected stop-limit is a limit order from then on
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.05, stop: 2.10}
  - order: {id: S1, side: sell, qty: 1, price: 2.15, stop: 2.10}
  - away_trade: {price: 2.10, qty: 1}
  - expect:
      - booked: {id: B1, price: 2.05, reason: limit}
      - booked: {id: S1, price: 2.15, reason: limit}
  - away_trade: {price: 2.01, qty: 1}
  - away_trade: {price: 2.19, qty: 1}
  - replace: {id: B1, price: 2.06}
  - replace: {id: S1, price: 2.14}
  - expect:
      - booked: {id: B1, price: 2.06, reason: limit}
      - booked: {id: S1, price: 2.14, reason: limit}
      - not: elected

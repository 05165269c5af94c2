name: With market_orders_iterate off, every market order counts as IOC
rules:
  drill_through: {market_orders_iterate: false}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  # Wide market protection does not apply to an IOC.
  - order: {id: B1, side: buy, qty: 6}
  - expect:
      - filled: {id: B1, qty: 5, price: 4.00}
      - cancelled: {id: B1, reason: drill_through, qty: 1}
  - order: {id: S1, side: sell, qty: 6, stop: 3.00}
  - order: {id: B2, side: buy, qty: 1, stop: 3.00}
  - away_trade: {price: 3.00, qty: 1}
  - expect:
      - filled: {id: S1, qty: 5, price: 2.00}
      - cancelled: {id: S1, reason: drill_through, qty: 1}
      - cancelled: {id: B2, reason: no_offer}
  # A limit order still iterates.
  - order: {id: B3, side: buy, qty: 1, price: 3.00}
  - expect:
      - booked: {id: B3, price: 0.40, reason: wide_market}

name: A buy of a put at or above its strike is rejected
symbol: SPY301220P00003000
steps:
  - quote: {firm: MM1, bid: 2.80, bid_qty: 5, ask: 3.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.99}
  - order: {id: B2, side: buy, qty: 1, price: 3.00}
  - order: {id: B3, side: buy, qty: 1, price: 3.00, stop: 3.10}
  - quote: {firm: MM2, bid: 3.00, bid_qty: 5, ask: 3.30, ask_qty: 5}
  - expect:
      - booked: {id: B1, price: 2.99}
      - rejected: {id: B2, reason: buy_put, why: {threshold: 3.00}}
      - rejected: {id: B3, reason: buy_put}
      - rejected: {firm: MM2, id: bid, reason: buy_put}
  # It does not touch sells, calls, or a class with the check off.
  - order: {id: S1, side: sell, qty: 1, price: 3.10}
  - order: {id: B4, side: buy, qty: 1, price: 3.00, symbol: SPY301220C00003000}
  - configure: {rules: {buy_put: {enabled: false}}}
  - order: {id: B5, side: buy, qty: 1, price: 3.00}
  - expect:
      - accepted: {id: S1}
      - accepted: {id: B4}
      - accepted: {id: B5}

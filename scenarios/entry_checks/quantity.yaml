name: An order is for 1 to 999,999 contracts
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 0, price: 2.00}
  - order: {id: B2, side: buy, qty: 1, price: 2.00}
  - order: {id: S1, side: sell, qty: 999999, price: 2.20}
  - order: {id: S2, side: sell, qty: 1000000, price: 2.20}
  - quote: {firm: MM2, bid: 2.00, bid_qty: 999999, ask: 2.20, ask_qty: 1000000}
  - expect:
      - rejected: {id: B1, reason: bad_qty}
      - accepted: {id: B2}
      - accepted: {id: S1}
      - rejected: {id: S2, reason: bad_qty}
      - quoted: {firm: MM2, id: bid}
      - rejected: {firm: MM2, id: ask, reason: bad_qty}

name: No two live orders of a firm have one id
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: O1, side: buy, qty: 1, price: 2.00}
  - order: {id: O1, side: sell, qty: 1, price: 2.20}
  - order: {firm: OTHER, id: O1, side: buy, qty: 1, price: 2.00}
  - cancel: O1
  - order: {id: O1, side: sell, qty: 1, price: 2.20}
  - expect:
      - accepted: {firm: CLIENT, id: O1, side: buy}
      - rejected: {firm: CLIENT, id: O1, reason: duplicate_id}
      - accepted: {firm: OTHER, id: O1}
      - cancelled: {firm: CLIENT, id: O1, reason: user}
      - accepted: {firm: CLIENT, id: O1, side: sell}

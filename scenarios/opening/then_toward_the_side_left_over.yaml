name: Then it takes the highest price if buyers are left over, and the lowest if sellers are
start: 09:29
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 10, price: 2.20}
  - order: {firm: OTHER, id: S1, side: sell, qty: 6, price: 2.00}
  - advance: 09:30
  - expect:
      - trade: {price: 2.20, qty: 6}

  - reset: {start: 09:29}
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B2, side: buy, qty: 6, price: 2.20}
  - order: {firm: OTHER, id: S2, side: sell, qty: 10, price: 2.00}
  - advance: 09:30
  - expect:
      - trade: {price: 2.00, qty: 6}

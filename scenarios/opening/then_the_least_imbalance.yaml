name: Of prices with equal volume, the opening takes the least imbalance
start: 09:29
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 10, price: 2.20}
  - order: {id: B2, side: buy, qty: 5, price: 2.15}
  - order: {firm: OTHER, id: S1, side: sell, qty: 10, price: 2.00}
  - advance: 09:30
  # 10 trade anywhere from 2.00 to 2.20, but up to 2.15 there are 5 buyers over. Of the rest, 2.16 is nearest
  # the midpoint of 2.10.
  - expect:
      - trade: {price: 2.16, qty: 10}

  - reset: {start: 09:29}
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: S2, side: sell, qty: 10, price: 2.00}
  - order: {id: S3, side: sell, qty: 5, price: 2.05}
  - order: {firm: OTHER, id: B3, side: buy, qty: 10, price: 2.20}
  - advance: 09:30
  - expect:
      - trade: {price: 2.04, qty: 10}

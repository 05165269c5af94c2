name: A series that is too wide opens if nothing is marketable or priced through its midpoint
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.99}
  - order: {id: S1, side: sell, qty: 1, price: 3.00}
  - advance: 09:30
  - expect:
      - status: {state: open}

  - reset: {start: 09:29}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B2, side: buy, qty: 1, price: 3.00}
  - advance: 09:30
  - expect:
      - status: {state: open}

  - reset: {start: 09:29}
  # A market maker may be priced through the midpoint.
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B3, side: buy, qty: 1, price: 3.30, capacity: M}
  - advance: 09:30
  - expect:
      - status: {state: open}

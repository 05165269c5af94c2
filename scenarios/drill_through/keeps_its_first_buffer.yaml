name: The buffer stays the one that the drill-through started with
steps:
  - quote: {firm: MM1, bid: 4.80, bid_qty: 5, ask: 5.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 2s
  # Above 5.00 the table says 0.20, but this one began with 0.10.
  - expect:
      - booked: {id: B1, price: 5.10}
      - repriced: {id: B1, price: 5.20}
      - repriced: {id: B1, price: 5.30}

  - reset
  - quote: {firm: MM1, bid: 5.10, bid_qty: 5, ask: 5.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - advance: 2s
  - expect:
      - booked: {id: S1, price: 4.90}
      - repriced: {id: S1, price: 4.70}
      - repriced: {id: S1, price: 4.50}

name: The change in quantity is added to what is left, and zero or less cancels
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 10, price: 2.00}
  - order: {firm: OTHER, id: S1, side: sell, qty: 4, price: 2.00}
  # 6 are left. A total of 12 adds 2, a total of 5 then takes off 7, and a total of 4 the last one.
  - replace: {id: B1, qty: 12}
  - replace: {id: B1, qty: 5}
  - replace: {id: B1, qty: 4}
  - expect:
      - replaced: {id: B1, qty: 12, leaves: 8}
      - replaced: {id: B1, qty: 5, leaves: 1}
      - cancelled: {id: B1, reason: user, qty: 1}
  - order: {id: S2, side: sell, qty: 10, price: 2.20}
  - order: {firm: OTHER, id: B2, side: buy, qty: 4, price: 2.20}
  - replace: {id: S2, qty: 3}
  - expect:
      - cancelled: {id: S2, reason: user, qty: 6}

name: If buyers are left over at some tied prices and sellers at others, the midpoint decides
start: 09:29
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 10, price: 2.20}
  - order: {id: B2, side: buy, qty: 5, price: 2.05}
  - order: {firm: OTHER, id: S1, side: sell, qty: 10, price: 2.00}
  - order: {firm: OTHER, id: S2, side: sell, qty: 5, price: 2.06}
  - advance: 09:30
  # 10 trade anywhere from 2.00 to 2.20. Up to 2.05 there are 5 buyers over, and from 2.06 there are 5 sellers
  # over.
  - expect:
      - trade: {price: 2.10, qty: 10}

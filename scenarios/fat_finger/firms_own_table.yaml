name: A firm's own table takes the place of the class's, even where the check is off
venue: [edgx, c2]
firms:
  TIGHT: {fat_finger: 0.05}
  LOOSE: {fat_finger: 2.00}
steps:
  - quote: {firm: MM1, bid: 3.00, bid_qty: 5, ask: 3.20, ask_qty: 5}
  - order: {firm: TIGHT, id: B1, side: buy, qty: 1, price: 3.25}
  - order: {firm: TIGHT, id: B2, side: buy, qty: 1, price: 3.26}
  - order: {firm: TIGHT, id: S1, side: sell, qty: 1, price: 2.94}
  - order: {firm: LOOSE, id: B3, side: buy, qty: 1, price: 5.20}
  - expect:
      - filled: {id: B1}
      - rejected: {id: B2, reason: fat_finger, why: {buffer: 0.05}}
      - rejected: {id: S1, reason: fat_finger}
      - filled: {id: B3}

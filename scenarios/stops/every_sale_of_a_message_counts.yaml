name: Every sale that a message prints counts, not only its last
rules:
  stops: {elect_on_nbbo: false}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.95, bid_qty: 5, ask: 2.25, ask_qty: 5}
  - order: {id: STOP1, side: sell, qty: 1, price: 2.40, stop: 2.20}
  # The first sale, 2.20, is at the sell stop's price. The last, 2.25, is above it.
  - order: {id: B1, side: buy, qty: 2, price: 2.25}
  - expect:
      - elected: {id: STOP1, why: {last_sale: 2.20}}
  - order: {id: STOP2, side: buy, qty: 1, price: 1.80, stop: 2.00}
  - order: {id: S1, side: sell, qty: 2, price: 1.95}
  - expect:
      - elected: {id: STOP2, why: {last_sale: 2.00}}

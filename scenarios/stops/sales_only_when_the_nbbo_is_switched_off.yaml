name: With elect_on_nbbo off, only a sale elects a stop
rules:
  stops: {elect_on_nbbo: false}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.01, stop: 1.90}
  - order: {id: S1, side: sell, qty: 1, price: 2.19, stop: 2.30}
  - quote: {firm: MM1, bid: 2.02, bid_qty: 5, ask: 2.18, ask_qty: 5}
  - expect:
      - not: elected
  - away_trade: {price: 2.10, qty: 1}
  - expect:
      - elected: {id: B1}
      - elected: {id: S1}

name: Stops elected together go in the order they were entered, whatever their side or stop price
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: FIRST, side: buy, qty: 1, price: 1.90, stop: 2.10}
  - order: {id: SECOND, side: sell, qty: 1, price: 2.30, stop: 2.10}
  - order: {id: THIRD, side: buy, qty: 1, price: 1.90, stop: 2.05}
  - order: {id: FOURTH, side: sell, qty: 1, price: 2.30, stop: 2.15}
  - order: {id: FIFTH, side: buy, qty: 1, price: 1.90, stop: 2.08}
  - away_trade: {price: 2.10, qty: 1}
  - expect:
      - elected: {id: FIRST}
      - elected: {id: SECOND}
      - elected: {id: THIRD}
      - elected: {id: FOURTH}
      - elected: {id: FIFTH}

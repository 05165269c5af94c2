name: A buy stop is elected by the best bid, and a sell stop by the best offer
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.01, stop: 2.05}
  - order: {id: S1, side: sell, qty: 1, price: 2.19, stop: 2.15}
  - away_quote: {bid: 2.04, bid_qty: 5, ask: 2.16, ask_qty: 5}
  - expect:
      - not: elected
  - away_quote: {bid: 2.05, bid_qty: 5, ask: 2.16, ask_qty: 5}
  - expect:
      - elected: {id: B1, why: {reference: 2.05, last_sale: null, text: The national best bid at 2.05}}
      - not: {elected: {id: S1}}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.15, ask_qty: 5}
  - expect:
      - elected: {id: S1, why: {reference: 2.15, last_sale: null, text: The national best offer at 2.15}}

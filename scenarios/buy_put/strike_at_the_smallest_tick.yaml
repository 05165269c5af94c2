name: A put whose strike is the smallest tick cannot be bought at all
symbol: SPY301220P00000010
steps:
  - quote: {firm: MM1, ask: 0.01, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - cancelled: {id: B1, reason: buy_put}
      - not: filled

name: A market buy of a put does not trade at the strike in an opening either
symbol: SPY301220P00003000
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.80, bid_qty: 5, ask: 3.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - advance: 09:30
  - expect:
      - cancelled: {id: B1, reason: buy_put}
      - not: filled

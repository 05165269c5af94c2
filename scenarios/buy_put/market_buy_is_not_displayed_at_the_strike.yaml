name: A market buy of a put is cancelled where it would be displayed at the strike
symbol: SPY301220P00003000
steps:
  - quote: {firm: MM1, bid: 2.60, bid_qty: 5, ask: 2.70, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 2s
  - expect:
      - booked: {id: B1, price: 2.80}
      - repriced: {id: B1, price: 2.90}
      - cancelled: {id: B1, reason: buy_put, time: 10:00:02}
      - not: {repriced: {id: B1, price: 3.00}}
  # An IOC is never displayed. With nothing to trade at the strike, it ends as any IOC does.
  - quote: {firm: MM1, bid: 2.80, bid_qty: 5, ask: 2.95, ask_qty: 5}
  - order: {id: B2, side: buy, qty: 6, tif: ioc}
  - expect:
      - cancelled: {id: B2, reason: drill_through}

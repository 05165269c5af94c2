name: A market buy of a put takes what is offered below the strike before it is cancelled
symbol: SPY301220P00003000
steps:
  - quote: {firm: MM1, bid: 2.60, bid_qty: 1, ask: 2.80, ask_qty: 1}
  - quote: {firm: MM2, bid: 2.60, bid_qty: 1, ask: 2.95, ask_qty: 1}
  - order: {id: B1, side: buy, qty: 3}
  - advance: 1s
  # The step from 2.90 would be to 3.00. It goes to the last tick below the strike.
  - expect:
      - repriced: {id: B1, price: 2.99}
      - filled: {id: B1, qty: 1, price: 2.95}
      - cancelled: {id: B1, reason: buy_put, qty: 1}
  # This IOC may go to 2.90 + 0.10, and the offer there is at the strike.
  - quote: {firm: MM1, bid: 2.60, bid_qty: 1, ask: 2.90, ask_qty: 1}
  - quote: {firm: MM2, bid: 2.60, bid_qty: 1, ask: 3.00, ask_qty: 1}
  - order: {id: B2, side: buy, qty: 2, tif: ioc}
  - expect:
      - filled: {id: B2, qty: 1, price: 2.90}
      - cancelled: {id: B2, reason: buy_put}

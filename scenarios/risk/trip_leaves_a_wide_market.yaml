name: The stops that a tripping trade elects find a wide market
steps:
  - set_risk: {firm: MM1, contracts: 5}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 50, ask: 2.20, ask_qty: 50}
  - quote: {firm: MM2, bid: 0.50, bid_qty: 50, ask: 3.70, ask_qty: 50}
  - order: {id: STOP, side: buy, qty: 5, stop: 2.20}
  - order: {firm: OTHER, id: B1, side: buy, qty: 5, price: 2.20}
  # 0.50 x 3.70 is left. The lowest of 0.50 + 0.40, the last sale of 2.20 and the midpoint of 2.10.
  - expect:
      - risk: {state: tripped}
      - elected: {id: STOP}
      - booked: {id: STOP, price: 0.90, reason: wide_market}

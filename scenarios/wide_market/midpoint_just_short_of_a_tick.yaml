name: A midpoint however little short of a tick is rounded to the less aggressive one
steps:
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.7199, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - booked: {id: B1, price: 2.35, reason: wide_market, why: {midpoint: 2.35995}}
  - cancel: B1
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 2.7201, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - booked: {id: S1, price: 2.37, reason: wide_market, why: {midpoint: 2.36005}}

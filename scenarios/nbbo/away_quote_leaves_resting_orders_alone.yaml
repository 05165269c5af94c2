name: An away quote that locks or crosses resting orders leaves them where they are
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.05}
  - order: {id: S1, side: sell, qty: 1, price: 2.15}
  - expect: []
  - away_quote: {ask: 2.05, ask_qty: 5}
  - away_quote: {ask: 1.95, ask_qty: 5}
  - away_quote: {bid: 2.15, bid_qty: 5}
  - away_quote: {bid: 2.25, bid_qty: 5}
  - expect: nothing
  - expect_book: {bids: [[2.05, 1], [2.00, 5]], asks: [[2.15, 1], [2.20, 5]]}

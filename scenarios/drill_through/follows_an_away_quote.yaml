name: An away quote draws a drill-through only if it is beyond it
symbol: AAPL301220C00200000
steps:
  - quote: {firm: MM1, bid: 4.00, bid_qty: 5, ask: 4.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 600ms
  - expect: []
  # The drill-through is at 4.30. An away price between ticks counts as the tick short of it.
  - away_quote: {bid: 4.30, bid_qty: 5, ask: 5.00, ask_qty: 5}
  - away_quote: {bid: 4.34, bid_qty: 5, ask: 5.00, ask_qty: 5}
  - expect: nothing
  - expect_order: {id: B1, state: drill_through, working_price: 4.30, next_step: 10:00:01}
  - away_quote: {bid: 4.47, bid_qty: 5, ask: 5.00, ask_qty: 5}
  - expect:
      - repriced: {id: B1, price: 4.45, reason: followed_quote}

  - reset
  - quote: {firm: MM1, bid: 4.00, bid_qty: 5, ask: 4.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - away_quote: {bid: 3.00, bid_qty: 5, ask: 3.90, ask_qty: 5}
  - expect:
      - not: repriced
  - away_quote: {bid: 3.00, bid_qty: 5, ask: 3.73, ask_qty: 5}
  - expect:
      - repriced: {id: S1, price: 3.75, reason: followed_quote}

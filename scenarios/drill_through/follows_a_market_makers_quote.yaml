name: A quote beyond the drill-through, on its own side, draws it there and starts a new period
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - order: {id: B2, side: buy, qty: 1, price: 2.45}
  - advance: 600ms
  - quote: {firm: MM2, bid: 2.55, bid_qty: 5, ask: 3.00, ask_qty: 5}
  - expect:
      - repriced:
          id: B1
          price: 2.55
          reason: followed_quote
          why: {reference: 2.55, iteration: 2, next_step: 10:00:01.6}
      - repriced: {id: B2, price: 2.45, reason: limit}
  - advance: 999ms
  - expect: nothing
  - advance: 1ms
  - expect:
      - repriced: {id: B1, price: 2.65, reason: drill_through}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - quote: {firm: MM2, bid: 1.00, bid_qty: 5, ask: 1.65, ask_qty: 5}
  - advance: 1s
  - expect:
      - repriced: {id: S1, price: 1.65, reason: followed_quote}
      - repriced: {id: S1, price: 1.55, reason: drill_through}

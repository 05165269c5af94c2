name: What is left enters the book in time order, and may route
venue: bzx
start: 09:29
steps:
  - away_quote: {bid: 2.00, bid_qty: 3, ask: 2.20, ask_qty: 3}
  - order: {id: FIRST, side: buy, qty: 2, price: 2.20}
  - order: {id: SECOND, side: buy, qty: 2, price: 2.25}
  - advance: 09:30
  - expect:
      - filled: {id: FIRST, qty: 2, price: 2.20, liquidity: routed}
      - filled: {id: SECOND, qty: 1, price: 2.20, liquidity: routed}
      - booked: {id: SECOND, price: 2.25, reason: limit}

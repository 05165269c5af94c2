name: What is left has a drill-through price one buffer beyond the collar
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 8}
  - order: {id: B2, side: buy, qty: 1, price: 2.90}
  - order: {id: B3, side: buy, qty: 1, price: 2.55}
  - advance: 09:30:01
  # The collar is 1.70 to 2.50. The market is then wide, with no offer, but the collar takes the place of that
  # protection.
  - expect:
      - filled: {id: B1, qty: 5, price: 2.50, liquidity: opening}
      - booked:
          id: B1
          price: 2.60
          reason: drill_through
          why:
            collar_low: 1.70
            collar_high: 2.50
            reference: 2.50
            buffer: 0.10
            text: the opening collar's offer limit
      - booked: {id: B2, price: 2.60, reason: joined}
      - booked: {id: B3, price: 2.55, reason: limit}
      - repriced: {id: B1, price: 2.70}

  - reset: {start: 09:29}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 8}
  - advance: 09:30
  - expect:
      - filled: {id: S1, qty: 5, price: 1.70, liquidity: opening}
      - booked:
          id: S1
          price: 1.60
          reason: drill_through
          why: {reference: 1.70, text: the opening collar's bid limit}

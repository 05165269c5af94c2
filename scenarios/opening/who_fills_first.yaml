name: At the opening market orders fill first, then better prices, then the class's allocation
venue: [bzx, c2]
start: 09:29
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: AT1, side: buy, qty: 10, price: 2.10}
  - order: {id: AT2, side: buy, qty: 30, price: 2.10}
  - order: {id: BETTER, side: buy, qty: 2, price: 2.15}
  - order: {id: MARKET, side: buy, qty: 2}
  - order: {firm: OTHER, id: S1, side: sell, qty: 8, price: 2.10}
  - advance: 09:30
  # 4 are left for the two at the opening price: by time on BZX, and 30 to 10 on C2.
  - expect:
      - filled: {id: MARKET, qty: 2, price: 2.10}
      - filled: {id: BETTER, qty: 2, price: 2.10}
      - filled: {id: AT1, qty: 4, price: 2.10}
        only_on: bzx
      - filled: {id: AT2, qty: 3, price: 2.10}
        only_on: c2
      - filled: {id: AT1, qty: 1, price: 2.10}
        only_on: c2

  - reset: {start: 09:29}
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: AT, side: sell, qty: 10, price: 2.10}
  - order: {id: BETTER, side: sell, qty: 2, price: 2.05}
  - order: {id: MARKET, side: sell, qty: 2}
  - order: {firm: OTHER, id: B1, side: buy, qty: 5, price: 2.10}
  - advance: 09:30
  - expect:
      - filled: {id: MARKET, qty: 2, price: 2.10}
      - filled: {id: BETTER, qty: 2, price: 2.10}
      - filled: {id: AT, qty: 1, price: 2.10}

name: A risk limit takes hold only after the whole auction
start: 09:29
steps:
  - set_risk: {firm: MM1, contracts: 1}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 2, price: 2.20}
  - order: {id: B2, side: buy, qty: 2, price: 2.20}
  - advance: 09:30
  - expect:
      - filled: {id: B1, qty: 2, price: 2.20}
      - filled: {id: B2, qty: 2, price: 2.20}
      - risk: {state: tripped}
  - expect_book: {bids: [], asks: []}

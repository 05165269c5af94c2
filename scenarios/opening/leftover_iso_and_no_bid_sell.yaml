name: After the auction an ISO still has no protected price, and the no-bid rule still holds
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 8, price: 3.00, iso: true}
  - advance: 09:30
  - expect:
      - booked: {id: B1, price: 3.00, reason: limit, leaves: 3}

  - reset: {start: 09:29}
  - quote: {firm: MM1, ask: 0.40, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1}
  - advance: 09:30
  - expect:
      - booked: {id: S1, price: 0.01, reason: no_bid}

name: A replace that loses priority meets the protections as a new order does
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.00}
  # The market is wide, so it waits at 2.00 + 0.40.
  - replace: {id: B1, price: 4.00}
  - expect:
      - replaced: {id: B1, kept_priority: false}
      - booked: {id: B1, price: 2.40, reason: wide_market}
  - cancel: B1
  - order: {id: S1, side: sell, qty: 1, price: 4.00}
  - replace: {id: S1, price: 2.00}
  - expect:
      - booked: {id: S1, price: 3.60, reason: wide_market}

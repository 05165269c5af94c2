name: The protection passes over capacities M and N, and no other
venue: c2
steps:
  - repeat:
      times: 2
      with:
        capacity: [M, N]
      steps:
        - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
        - order: {id: B$n, side: buy, qty: 1, capacity: $capacity}
        - order: {id: S$n, side: sell, qty: 1, capacity: $capacity}
        - expect:
            - filled: {id: B$n, qty: 1, price: 4.00}
            - filled: {id: S$n, qty: 1, price: 2.00}
  - repeat:
      times: 6
      with:
        capacity: [C, U, F, B, J, L]
      steps:
        - reset
        - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
        - order: {id: B$n, side: buy, qty: 1, capacity: $capacity}
        - order: {id: S$n, side: sell, qty: 1, capacity: $capacity}
        - expect:
            - booked: {id: B$n, price: 2.40, reason: wide_market}
            - booked: {id: S$n, price: 3.60, reason: wide_market}

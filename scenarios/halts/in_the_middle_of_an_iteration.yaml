name: A halt ends a drill-through, and its orders wait for the re-opening at their own limits
venue: c2
steps:
  - repeat:
      times: 2
      with:
        side: [buy, sell]
        limit: [2.90, 1.55]
        step: [2.40, 1.80]
        bid: [2.70, 1.55]
        ask: [2.90, 1.75]
      steps:
        - reset
        - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
        - order: {id: O$n, side: $side, qty: 6, price: $limit}
        - advance: 1500ms
        - halt
        - expect:
            - repriced: {id: O$n, price: $step}
            - status: {state: halted}
        - advance: 1m
        - expect: nothing
        - quote: {firm: MM1, bid: $bid, bid_qty: 5, ask: $ask, ask_qty: 5}
        - resume
        - expect:
            - status: {state: open}
            - filled: {id: O$n, qty: 1, price: $limit, liquidity: opening}

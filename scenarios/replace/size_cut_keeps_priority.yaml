name: A size cut keeps priority
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - repeat:
      times: 2
      with:
        side: [buy, sell]
        other: [sell, buy]
        price: [2.00, 2.20]
      steps:
        - order: {id: FIRST$n, side: $side, qty: 5, price: $price}
        - order: {id: SECOND$n, side: $side, qty: 5, price: $price}
        - replace: {id: FIRST$n, new_id: CUT$n, qty: 4}
        - order: {firm: OTHER, id: X$n, side: $other, qty: 1, price: $price}
        - expect:
            - replaced: {id: CUT$n, kept_priority: true, old_id: FIRST$n, leaves: 4}
            - filled: {id: CUT$n, qty: 1}

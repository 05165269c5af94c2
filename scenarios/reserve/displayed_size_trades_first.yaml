name: A reserve order shows part, displayed size trades first, and a refill goes to the back
venue: bzx
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - repeat:
      times: 2
      with:
        side: [sell, buy]
        other: [buy, sell]
        price: [2.20, 2.00]
      steps:
        - order: {id: RESERVE$n, side: $side, qty: 10, price: $price, display_qty: 3}
        - order: {id: PLAIN$n, side: $side, qty: 2, price: $price}
        - order: {firm: OTHER, id: X$n, side: $other, qty: 6, price: $price}
        - expect:
            - filled: {id: RESERVE$n, qty: 3}
            - filled: {id: PLAIN$n, qty: 2}
            - filled: {id: RESERVE$n, qty: 1, leaves: 6}
  # Each shows what is left of its second 3.
  - expect_book: {bids: [[2.00, 2], [1.90, 5]], asks: [[2.20, 2], [2.30, 5]]}

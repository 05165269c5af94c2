name: It ends when its last order fills or is cancelled, and not before
steps:
  - repeat:
      times: 2
      with:
        side: [buy, sell]
        other: [sell, buy]
        price: [2.30, 1.90]
      steps:
        - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
        - order: {id: O1, side: $side, qty: 6}
        - order: {id: O2, side: $side, qty: 1}
        - cancel: O1
        - order: {id: O3, side: $side, qty: 1}
        - cancel: O2
        - order: {firm: OTHER, id: X, side: $other, qty: 1, price: $price, tif: ioc}
        - expect:
            - booked: {id: O3, price: $price, reason: joined}
            - filled: {id: O3, qty: 1, price: $price}
        # The next order starts one of its own.
        - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
        - order: {id: O4, side: $side, qty: 6}
        - cancel: O4
        - expect:
            - booked: {id: O4, price: $price, reason: drill_through}
        - advance: 5s
        - expect: nothing

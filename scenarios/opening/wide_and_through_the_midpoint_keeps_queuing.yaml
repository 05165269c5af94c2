name: A series that is too wide keeps queuing while an order is priced through its midpoint
steps:
  - repeat:
      times: 2
      with:
        side: [buy, sell]
        price: [3.01, 2.99]
      steps:
        - reset: {start: 09:29}
        - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
        - order: {id: O1, side: $side, qty: 1, price: $price}
        - advance: 09:30
        - expect:
            - status: {state: queuing, why: {text: priced through its midpoint}}
        - cancel: O1
        - expect:
            - status: {state: open}

name: A market buy of a put is cancelled where it would trade at the strike
symbol: SPY301220P00003000
steps:
  - repeat:
      times: 2
      with:
        tif: [day, ioc]
      steps:
        - quote: {firm: MM1, bid: 2.80, bid_qty: 5, ask: 2.99, ask_qty: 5}
        - quote: {firm: MM2, bid: 2.80, bid_qty: 5, ask: 3.00, ask_qty: 5}
        - order: {id: B$n, side: buy, qty: 8, tif: $tif}
        - expect:
            - filled: {id: B$n, qty: 5, price: 2.99}
            - cancelled: {id: B$n, reason: buy_put, qty: 3}

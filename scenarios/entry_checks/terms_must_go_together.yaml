name: A stop is Day, GTC or GTD, an ISO has a limit, and other terms must agree too
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - repeat:
      times: 4
      with:
        tif: [ioc, fok, open, close]
      steps:
        - order: {id: STOP$n, side: buy, qty: 1, stop: 3.00, tif: $tif}
        - expect:
            - rejected: {id: STOP$n, reason: bad_terms}
  - order: {id: O1, side: buy, qty: 1, iso: true}
  - order: {id: O2, side: buy, qty: 1, price: 2.00, tif: gtd}
  - order: {id: O3, side: buy, qty: 1, price: 2.00, expire_at: 11:00}
  - order: {id: O4, side: buy, qty: 1, price: 2.00, tif: gtd, expire_at: 10:00}
  - order: {id: O5, side: buy, qty: 1, routing: post_only}
  - order: {id: O6, side: buy, qty: 1, price: 2.00, routing: post_only, tif: ioc}
  - expect:
      - {rejected: {reason: bad_terms}, times: 6}
  - order: {id: O7, side: buy, qty: 1, stop: 3.00, tif: gtc}
  - order: {id: O8, side: buy, qty: 1, stop: 3.00, tif: gtd, expire_at: 11:00}
  - expect:
      - accepted: {id: O7}
      - accepted: {id: O8}

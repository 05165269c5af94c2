name: SPX has tables of its own
description: >
  With no offer, a buy waits at the bid plus benchmark_buffer, and a sell at the bid plus width. The rounds
  try each row's last price and the next row's first.
venue: c1
symbol: SPX301220C05000000
steps:
  - repeat:
      times: 12
      with:
        bid: [3.00, 3.10, 5.00, 5.10, 10.00, 10.10, 20.00, 20.10, 50.00, 50.10, 100.00, 100.10]
        buy_at: [3.20, 3.40, 5.30, 5.50, 10.40, 10.70, 20.60, 20.80, 50.70, 51.20, 101.10, 101.60]
        sell_at: [3.40, 3.80, 5.70, 5.90, 10.80, 11.40, 21.30, 21.60, 51.50, 52.40, 102.30, 103.10]
      steps:
        - away_quote: {bid: $bid, bid_qty: 5}
        - order: {id: B$n, side: buy, qty: 1}
        - cancel: B$n
        - order: {id: S$n, side: sell, qty: 1}
        - cancel: S$n
        - expect:
            - booked: {id: B$n, price: $buy_at, reason: wide_market}
            - booked: {id: S$n, price: $sell_at, reason: wide_market}

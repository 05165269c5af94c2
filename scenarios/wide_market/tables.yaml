name: The width and the benchmark buffer are looked up by the bid
description: >
  With no offer, a buy waits at the bid plus benchmark_buffer, and a sell at the bid plus width. The rounds
  try each row's last price and the next row's first.
steps:
  - repeat:
      times: 12
      with:
        bid: [3.00, 3.01, 5.00, 5.01, 10.00, 10.01, 20.00, 20.01, 50.00, 50.01, 100.00, 100.01]
        buy_at: [3.40, 3.71, 5.70, 5.81, 10.80, 11.31, 21.30, 21.61, 51.60, 52.41, 102.40, 103.21]
        sell_at: [3.70, 4.21, 6.20, 6.41, 11.40, 12.31, 22.30, 22.71, 52.70, 54.11, 104.10, 105.41]
      steps:
        - away_quote: {bid: $bid, bid_qty: 5}
        - order: {id: B$n, side: buy, qty: 1}
        - cancel: B$n
        - order: {id: S$n, side: sell, qty: 1}
        - cancel: S$n
        - expect:
            - booked: {id: B$n, price: $buy_at, reason: wide_market}
            - booked: {id: S$n, price: $sell_at, reason: wide_market}

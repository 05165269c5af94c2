name: SPY, QQQ, IWM and the index classes close at 16:15
venue: c1
steps:
  - repeat:
      times: 5
      with:
        series: [SPY301220C00500000, QQQ301220C00500000, IWM301220C00200000, SPX301220C05000000, SPXW301220C05000000]
      steps:
        - order: {id: B$n, side: buy, qty: 1, price: 0.10, symbol: $series}
  - advance: 17:00
  - expect:
      - {cancelled: {reason: close, time: 16:15}, times: 5}

name: A mass cancel may name one series, unless it locks out
steps:
  - order: {id: CALL, side: buy, qty: 1, price: 0.10}
  - order: {id: PUT, side: buy, qty: 1, price: 0.10, symbol: SPY301220P00500000}
  - mass_cancel: {symbol: SPY301220C00500000}
  - expect:
      - cancelled: {id: CALL, reason: mass_cancel}
  - expect_order: {id: PUT, state: resting}
  - mass_cancel: {symbol: SPY301220C00500000, lock_out: true}
    error: takes a class

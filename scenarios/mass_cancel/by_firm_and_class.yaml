name: A mass cancel takes the firm's orders, stops and quotes, in one class or in all
steps:
  - order: {id: B1, side: buy, qty: 1, price: 0.10}
  - order: {id: B2, side: buy, qty: 1, stop: 5.00}
  - quote: {firm: CLIENT, ask: 2.20, ask_qty: 5}
  - order: {id: QQQ, side: buy, qty: 1, price: 0.10, symbol: QQQ301220C00500000}
  - order: {firm: OTHER, id: B3, side: buy, qty: 1, price: 0.10}
  - mass_cancel: {symbol: SPY}
  - expect:
      - cancelled: {id: B1, reason: mass_cancel}
      - cancelled: {id: B2, reason: mass_cancel}
      - cancelled: {id: ask, reason: mass_cancel}
      - mass_cancelled: {symbol: SPY, count: 3}
  - mass_cancel
  - expect:
      - cancelled: {id: QQQ, reason: mass_cancel}
      - mass_cancelled: {symbol: null, count: 1}
  - expect_order: {id: B3, state: resting, firm: OTHER}

name: A lock-out rejects the firm's orders until it resets
steps:
  - mass_cancel: {symbol: SPY, lock_out: true}
  - order: {id: B1, side: buy, qty: 1, price: 0.10}
  - order: {id: B2, side: buy, qty: 1, price: 0.10, symbol: QQQ301220C00500000}
  - reset_risk
  - order: {id: B3, side: buy, qty: 1, price: 0.10}
  - expect:
      - rejected: {id: B1, reason: locked_out}
      - accepted: {id: B2}
      - accepted: {id: B3}

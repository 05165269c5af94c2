name: The message rate limit runs on the market's clock, and spares cancels
firms:
  CLIENT: {messages_per_second: 2}
steps:
  - order: {id: B1, side: buy, qty: 1, price: 0.10}
  - order: {id: B2, side: buy, qty: 1, price: 0.10}
  - advance: 999ms
  - order: {id: B3, side: buy, qty: 1, price: 0.10}
  - cancel: B1
  - advance: 1ms
  - order: {id: B4, side: buy, qty: 1, price: 0.10}
  - expect:
      - accepted: {id: B2}
      - rejected: {id: B3, reason: rate_limit}
      - cancelled: {id: B1, reason: user}
      - accepted: {id: B4}

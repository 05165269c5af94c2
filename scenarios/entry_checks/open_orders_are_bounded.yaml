name: A firm may have only so many live orders
limits: {open_orders: 2}
steps:
  - repeat:
      times: 3
      steps:
        - order: {id: B$n, side: buy, qty: 1, price: 0.10}
  - expect:
      - accepted: {id: B2}
      - rejected: {id: B3, reason: too_many_orders}

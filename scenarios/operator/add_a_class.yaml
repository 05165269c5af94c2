name: Configuring an unknown class adds it
symbol: XYZ301220C00050000
steps:
  - configure: {rules: {ticks: standard}}
  - order: {id: B1, side: buy, qty: 1, price: 0.11}
  - order: {id: B2, side: buy, qty: 1, price: 0.10}
  - expect:
      - rejected: {id: B1, reason: bad_price}
      - booked: {id: B2, price: 0.10}

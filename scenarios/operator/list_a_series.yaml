name: With listing set to configured, a series trades once the settings or an operator list it
listing: configured
series: [SPY301220P00500000]
steps:
  - order: {id: B1, side: buy, qty: 1, price: 0.10, symbol: SPY301220P00500000}
  - order: {id: B2, side: buy, qty: 1, price: 0.10}
  - list_series
  - order: {id: B3, side: buy, qty: 1, price: 0.10}
  - expect:
      - accepted: {id: B1}
      - rejected: {id: B2, reason: unknown_symbol}
      - status: {state: open}
      - accepted: {id: B3}

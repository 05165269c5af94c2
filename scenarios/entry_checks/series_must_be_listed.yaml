name: An order needs a well-formed, unexpired series of a known class
steps:
  - order: {id: B1, side: buy, qty: 1, price: 0.10, symbol: SPY}
  - order: {id: B2, side: buy, qty: 1, price: 0.10, symbol: XYZ301220C00500000}
  - order: {id: B3, side: buy, qty: 1, price: 0.10, symbol: SPY260424C00500000}
  - order: {id: B4, side: buy, qty: 1, price: 0.10, symbol: SPY260427C00500000}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5, symbol: XYZ301220C00500000}
  - expect:
      - rejected: {id: B1, reason: unknown_symbol}
      - rejected: {id: B2, reason: unknown_symbol}
      - rejected: {id: B3, reason: unknown_symbol, text: expired}
      - accepted: {id: B4}
      - rejected: {id: bid, reason: unknown_symbol}
      - rejected: {id: ask, reason: unknown_symbol}

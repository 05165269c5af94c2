name: In a limit state plain stops are held, and stop-limits are elected as ever
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - limit_state
  - order: {id: B1, side: buy, qty: 1, stop: 2.00}
  - order: {id: S1, side: sell, qty: 1, stop: 2.20}
  - order: {id: BY_SALE, side: buy, qty: 1, stop: 2.50}
  - order: {id: LIMIT, side: buy, qty: 1, price: 2.05, stop: 2.50}
  - away_trade: {price: 2.50, qty: 1}
  - expect:
      - elected: {id: LIMIT}
      - {elected: {}, times: 1}
  # Afterwards they are examined against the market as it then is. A sale during the limit state does not
  # count.
  - limit_state: {active: false}
  - expect:
      - filled: {id: B1, qty: 1, price: 2.20}
      - filled: {id: S1, qty: 1, price: 2.05}
  - expect_order: {id: BY_SALE, state: waiting}

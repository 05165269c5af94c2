name: A routed fill shrinks the away quote and counts as a sale
steps:
  - away_quote: {bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - order: {id: STOP, side: buy, qty: 1, price: 2.10, stop: 2.20}
  - order: {id: B1, side: buy, qty: 4, price: 2.20}
  - expect:
      - filled: {id: B1, qty: 4, price: 2.20, liquidity: routed}
      - trade: {price: 2.20, qty: 4, away: true}
      - elected: {id: STOP}
  - expect_nbbo: {ask: 2.20, ask_qty: 6}
  - expect_last_sale: 2.20

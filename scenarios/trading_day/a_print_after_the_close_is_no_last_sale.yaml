name: A sale printed after the close does not set the next day's benchmark
steps:
  - advance: 16:20
  - away_trade: {price: 1.05, qty: 1}
  - advance: 2026-04-28 10:00
  - quote: {firm: MM1, bid: 1.00, bid_qty: 1, ask: 3.00, ask_qty: 1}
  - order: {id: O1, side: buy, qty: 1}
  - expect:
      - booked: {id: O1, price: 1.40, why: {last_sale: null}} # 1.00 + 0.40

name: A batch's benchmark price uses the last sale from before the first of them
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 4.00, stop: 2.10, iso: true}
  - order: {id: B2, side: buy, qty: 1, stop: 2.10}
  - away_trade: {price: 2.10, qty: 1}
  # B1 prints 4.00. B2 still counts 2.10 as the last sale, which is below 2.00 + 0.40 and the midpoint of
  # 3.00.
  - expect:
      - filled: {id: B1, qty: 1, price: 4.00}
      - booked: {id: B2, price: 2.10, reason: wide_market, why: {last_sale: 2.10}}

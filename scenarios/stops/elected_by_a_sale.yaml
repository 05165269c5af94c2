name: A stop is elected by a sale at or beyond its stop price
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, stop: 2.15}
  - order: {id: B2, side: buy, qty: 1, stop: 2.16}
  - order: {id: S1, side: sell, qty: 1, stop: 2.05}
  - order: {id: S2, side: sell, qty: 1, stop: 2.04}
  - away_trade: {price: 2.14, qty: 1}
  - away_trade: {price: 2.06, qty: 1}
  - expect:
      - not: elected
  # The sale at 2.15 elects B1, and B1's own trade at 2.20 elects B2.
  - away_trade: {price: 2.15, qty: 1}
  - expect:
      - elected:
          id: B1
          why: {last_sale: 2.15, reference: 2.15, text: A sale at 2.15 is at or above the stop price of 2.15}
      - filled: {id: B1, qty: 1, price: 2.20}
      - elected: {id: B2, why: {last_sale: 2.20}}
  - away_trade: {price: 2.05, qty: 1}
  - expect:
      - elected:
          id: S1
          why: {last_sale: 2.05, reference: 2.05, text: A sale at 2.05 is at or below the stop price of 2.05}
      - filled: {id: S1, qty: 1, price: 2.00}
      - elected: {id: S2, why: {last_sale: 2.00}}

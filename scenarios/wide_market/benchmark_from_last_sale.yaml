name: The last sale counts if it is at or inside the order's own side
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - away_trade: {price: 2.00, qty: 1}
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - booked:
          id: B1
          price: 2.00
          reason: wide_market
          why:
            last_sale: 2.00
            text: "the bid plus 0.40 (2.40), the last sale (2.00) and the midpoint (3.00)."
  - cancel: B1
  - away_trade: {price: 1.99, qty: 1}
  - order: {id: B2, side: buy, qty: 1}
  - expect:
      - booked:
          id: B2
          price: 2.40
          reason: wide_market
          why:
            last_sale: null
            text: "the least aggressive of the bid plus 0.40 (2.40) and the midpoint (3.00)."
  - cancel: B2
  - away_trade: {price: 4.00, qty: 1}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - booked: {id: S1, price: 4.00, reason: wide_market, why: {last_sale: 4.00}}
  - cancel: S1
  - away_trade: {price: 4.01, qty: 1}
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - booked: {id: S2, price: 3.60, reason: wide_market, why: {last_sale: null}}

name: A sell with no offer waits at the bid plus the width, or at a higher last sale
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - booked:
          id: S1
          price: 2.70
          reason: wide_market
          why: {own_side: 2.70, midpoint: null, text: "2.70: the bid plus 0.70 (2.70)."}
  - cancel: S1
  - away_trade: {price: 2.50, qty: 1}
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - booked: {id: S2, price: 2.70, reason: wide_market, why: {last_sale: 2.50}}
  - cancel: S2
  - away_trade: {price: 3.10, qty: 1}
  - order: {id: S3, side: sell, qty: 1}
  - expect:
      - booked: {id: S3, price: 3.10, reason: wide_market}

  - reset
  # In an empty market: 0 + 0.70.
  - order: {id: S4, side: sell, qty: 1}
  - expect:
      - booked: {id: S4, price: 0.70, reason: wide_market}

name: Stops meet neither the width check nor the fat finger check
venue: c2
steps:
  # 8.00 wide, where a market order is rejected beyond 5.00. Both limits are far through the market.
  - quote: {firm: MM1, bid: 1.00, bid_qty: 5, ask: 9.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, stop: 5.00}
  - order: {id: B2, side: buy, qty: 1, price: 20.00, stop: 5.00}
  - away_trade: {price: 5.00, qty: 1}
  - replace: {id: B2, price: 21.00}
  - expect:
      - booked: {id: B1, price: 1.40, reason: wide_market}
      - booked: {id: B2, price: 1.40, reason: joined}
      - replaced: {id: B2}
      - not: rejected

  - reset
  - quote: {firm: MM1, bid: 1.00, bid_qty: 5, ask: 9.00, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1, stop: 5.00}
  - order: {id: S2, side: sell, qty: 1, price: 0.05, stop: 5.00}
  - away_trade: {price: 5.00, qty: 1}
  - expect:
      - booked: {id: S1, price: 8.60, reason: wide_market}
      - booked: {id: S2, price: 8.60, reason: joined}

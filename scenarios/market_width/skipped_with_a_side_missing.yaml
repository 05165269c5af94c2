name: The width check is skipped with no offer, and for a sell with no bid
steps:
  - quote: {firm: MM1, ask: 8.00, ask_qty: 5}
  # For a buy, no bid counts as 0.
  - order: {id: B1, side: buy, qty: 1}
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - rejected: {id: B1, reason: market_width, why: {width: 8.00}}
      - booked: {id: S1, price: 7.60, reason: wide_market}

  - reset
  - quote: {firm: MM1, bid: 8.00, bid_qty: 5}
  - order: {id: B2, side: buy, qty: 1}
  - cancel: B2
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - booked: {id: B2, price: 8.80, reason: wide_market}
      - booked: {id: S2, price: 9.40, reason: wide_market}

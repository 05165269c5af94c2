name: cancel_smallest cancels the smaller order, and both if they are equal
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 5, price: 2.10, prevent_match: cancel_smallest}
  - order: {id: B1, side: buy, qty: 3, price: 2.10, prevent_match: cancel_smallest}
  - expect:
      - cancelled: {id: B1, reason: match_prevention}
  - expect_order: {id: S1, state: resting, leaves: 5}
  - order: {id: B2, side: buy, qty: 7, price: 2.10, prevent_match: cancel_smallest}
  - expect:
      - cancelled: {id: S1, reason: match_prevention}
      - booked: {id: B2, price: 2.10, leaves: 7}
  - order: {id: S2, side: sell, qty: 7, price: 2.10, prevent_match: cancel_smallest}
  - expect:
      - cancelled: {id: B2, reason: match_prevention}
      - cancelled: {id: S2, reason: match_prevention}

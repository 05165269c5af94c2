name: The incoming order's mode cancels the newest, the oldest or both
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: OLD, side: sell, qty: 5, price: 2.10, prevent_match: cancel_both}
  - order: {id: NEW1, side: buy, qty: 3, price: 2.10, prevent_match: cancel_newest}
  - expect:
      - cancelled: {id: NEW1, reason: match_prevention}
  - expect_order: {id: OLD, state: resting, leaves: 5}
  - order: {id: NEW2, side: buy, qty: 3, price: 2.10, prevent_match: cancel_oldest}
  - expect:
      - cancelled: {id: OLD, reason: match_prevention}
      - booked: {id: NEW2, price: 2.10}
  - order: {id: NEW3, side: sell, qty: 9, price: 2.10, prevent_match: cancel_both}
  - expect:
      - cancelled: {id: NEW2, reason: match_prevention}
      - cancelled: {id: NEW3, reason: match_prevention}
      - not: filled

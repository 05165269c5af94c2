name: decrement cancels the smaller order and takes its size off the larger
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 5, price: 2.10, prevent_match: decrement}
  - order: {id: B1, side: buy, qty: 3, price: 2.10, prevent_match: decrement}
  - expect:
      - reduced: {id: S1, qty: 2, leaves: 2}
      - cancelled: {id: B1, reason: match_prevention}
  - order: {id: B2, side: buy, qty: 7, price: 2.10, prevent_match: decrement}
  - expect:
      - cancelled: {id: S1, reason: match_prevention, qty: 2}
      - reduced: {id: B2, qty: 5, leaves: 5}
      - booked: {id: B2, price: 2.10, leaves: 5}
  - order: {id: S2, side: sell, qty: 5, price: 2.10, prevent_match: decrement}
  - expect:
      - cancelled: {id: B2, reason: match_prevention}
      - cancelled: {id: S2, reason: match_prevention}
      - not: reduced

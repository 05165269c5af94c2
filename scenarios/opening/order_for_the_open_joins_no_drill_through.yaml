name: An order for the open does not join a drill-through that the opening starts
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - order: {id: B2, side: buy, qty: 1, price: 2.90, tif: open}
  - advance: 09:30
  - expect:
      - booked: {id: B1, price: 2.60, reason: drill_through}
      - cancelled: {id: B2, reason: opening_only}
  # So the drill-through ends with B1, and the next order is judged afresh.
  - cancel: B1
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.70, ask_qty: 5}
  - order: {id: B3, side: buy, qty: 1}
  - expect:
      - booked: {id: B3, price: 2.35, reason: wide_market}

name: "A forced open has no auction: quotes enter first, and orders meet the usual protections"
start: 09:29
steps:
  - order: {id: B1, side: buy, qty: 1}
  - order: {id: S1, side: sell, qty: 1, price: 3.90, tif: open}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - advance: 09:30
  - expect_status: queuing
  - force_open
  - expect:
      - status: {state: open, why: {text: forced}}
      - booked: {id: B1, price: 2.40, reason: wide_market}
      - cancelled: {id: S1, reason: opening_only}
      - not: filled
  - force_open: {}
    error: is open, not queuing

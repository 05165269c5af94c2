name: A series that is too wide keeps queuing while any order is marketable
start: 09:29
steps:
  # These are market makers' orders, which may be priced through the midpoint.
  - away_quote: {bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 4.00, capacity: M}
  - advance: 09:30
  - expect:
      - status: {state: queuing, why: {text: marketable}}
  - order: {id: S1, side: sell, qty: 1, price: 2.00, capacity: M}
  - cancel: B1
  - expect_status: queuing
  - order: {id: B2, side: buy, qty: 1, price: 3.00, capacity: M}
  - replace: {id: S1, price: 3.00}
  - expect_status: queuing
  - replace: {id: S1, price: 3.01}
  - expect_status: open

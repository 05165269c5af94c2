name: A size cut keeps an order in its drill-through, and a replace that loses priority starts afresh
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 5}
  - advance: 1700ms
  - replace: {id: B1, qty: 4}
  - expect_order: {id: B1, state: drill_through, working_price: 2.60, next_step: 10:00:02.5}
  - replace: {id: B1, qty: 6}
  - expect:
      - booked:
          id: B1
          price: 2.40
          reason: wide_market
          time: 10:00:01.7
          why: {iteration: 1, next_step: 10:00:02.2}
  - cancel: B1
  - order: {id: S1, side: sell, qty: 5}
  - advance: 1700ms
  - replace: {id: S1, qty: 4}
  - expect_order: {id: S1, state: drill_through, working_price: 3.40}
  - replace: {id: S1, qty: 6}
  - expect_order: {id: S1, state: drill_through, working_price: 3.60}

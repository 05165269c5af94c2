name: With no composite offer there is no collar, and the series opens once nothing is marketable
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 5.00}
  - order: {id: B2, side: buy, qty: 1}
  - advance: 09:30
  - expect_status: queuing
  - cancel: B2
  - expect:
      - status: {state: open, why: {nbo: null, width: null, collar_high: null}}
      # With no collar the usual protections hold: no offer is a wide market, and 2.00 + 0.40 its benchmark.
      - booked: {id: B1, price: 2.40, reason: wide_market}

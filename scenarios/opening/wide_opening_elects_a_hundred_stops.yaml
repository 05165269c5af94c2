name: A hundred stops elected by a wide opening all wait at one benchmark price
start: 09:29
steps:
  - quote: {firm: MM1, bid: 0.50, bid_qty: 10, ask: 2.00, ask_qty: 10}
  - repeat:
      times: 100
      with:
        stop: {from: 2.00, by: 0.01}
      steps:
        - order: {id: S$n, side: sell, qty: 1, stop: $stop}
  # Stops are not in the queue, so the series opens though it is too wide. The offer of 2.00 elects them all.
  # The higher of 2.00 - 0.40 and the midpoint, 1.25, is 1.60.
  - advance: 09:30
  - expect:
      - status: {state: open}
      - booked: {id: S1, price: 1.60, reason: wide_market}
      - {elected: {}, times: 100}
      - {booked: {price: 1.60, reason: joined}, times: 99}
      - not: filled
  - quote: {firm: MM2, bid: 1.55, bid_qty: 100, ask: 2.00, ask_qty: 100}
  - advance: 500ms
  - expect:
      - {trade: {price: 1.55}, times: 100}

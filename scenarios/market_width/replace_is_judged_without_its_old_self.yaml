name: A replaced market order is judged by the market without its own old price
steps:
  - order: {id: O1, side: buy, qty: 5} # displayed at 0.40
  - quote: {firm: MM1, ask: 5.30, ask_qty: 1}
  - replace: {id: O1, qty: 6}
  - expect:
      # Without it there is no bid, and 5.30 is more than the least threshold of 5.00.
      - replace_rejected: {id: O1, reason: market_width, why: {nbb: null, width: 5.30}}
  - expect_order: {id: O1, qty: 5, working_price: 0.40}

name: Matches are prevented only between two orders of one firm that both ask for it
steps:
  - quote: {firm: MM1, bid: 1.90, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1, price: 2.10}
  - order: {id: B1, side: buy, qty: 1, price: 2.10, prevent_match: cancel_both}
  - order: {id: B2, side: buy, qty: 1, price: 2.10, prevent_match: cancel_both}
  - order: {id: S2, side: sell, qty: 1, price: 2.10}
  - order: {firm: OTHER, id: S3, side: sell, qty: 1, price: 2.10, prevent_match: cancel_both}
  - order: {id: B3, side: buy, qty: 1, price: 2.10, prevent_match: cancel_both}
  - expect:
      - {trade: {price: 2.10}, times: 3}
      - not: cancelled

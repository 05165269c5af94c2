name: The rate limit counts each side of a quote
firms:
  MM1: {messages_per_second: 3}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM1, bid: 2.01, bid_qty: 5, ask: 2.21, ask_qty: 5}
  - expect:
      - quoted: {id: bid, price: 2.01}
      - rejected: {id: ask, reason: rate_limit}

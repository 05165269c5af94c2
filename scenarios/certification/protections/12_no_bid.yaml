name: A market sell with no bid
description: >
  With no bid and a low offer, a market sell becomes a limit order at the smallest tick. The firm's system
  must show that price.
rules:
  no_bid: {max_offer: 0.50}
steps:
  - rule: no_bid
  - quote: {firm: MM1, ask: 0.30, ask_qty: 10}
  - send_order: {id: O1, side: sell, qty: 5}
  - expect:
      - booked: {id: O1, reason: no_bid}
  - ask: O1

name: What is left of a market sell meets the no-bid rule if the auction took the only bid
start: 09:29:57
steps:
  - quote: {firm: MM1, bid: 0.01, bid_qty: 3, ask: 0.40, ask_qty: 3}
  - order: {id: O1, side: sell, qty: 7}
  - advance: 3s
  - expect:
      - filled: {id: O1, price: 0.01, qty: 3, liquidity: opening}
      # No bid is left, and the offer of 0.40 is 0.50 or less.
      - booked: {id: O1, price: 0.01, leaves: 4, reason: no_bid}

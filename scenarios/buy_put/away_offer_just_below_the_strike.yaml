name: A market buy of a put takes an away offer between our last tick and the strike
symbol: AAPL301220P00100000 # ticks of 0.05 at this price, and a strike of 100.00
steps:
  - away_quote: {bid: 99.85, bid_qty: 5, ask: 99.98, ask_qty: 5}
  - order: {id: O1, side: buy, qty: 7}
  - expect:
      - filled: {id: O1, price: 99.98, qty: 5, liquidity: routed}
      # The drill-through price, 99.98 + 0.40 rounded to 100.40, is above the strike.
      - cancelled: {id: O1, qty: 2, reason: buy_put}

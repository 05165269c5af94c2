name: A series opens when its composite market is no wider than the opening width
start: 09:29
steps:
  # The composite market is the best of the quotes here and away: 2.00 x 2.81. At this bid 0.80 is allowed.
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 3.00, ask_qty: 5}
  - away_quote: {bid: 1.90, bid_qty: 5, ask: 2.81, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - advance: 09:30
  - expect:
      - status:
          state: queuing
          why: {nbb: 2.00, nbo: 2.81, width: 0.81, threshold: 0.80, text: an order is marketable}
  - away_quote: {bid: 1.90, bid_qty: 5, ask: 2.80, ask_qty: 5}
  - expect:
      - status: {state: open, why: {width: 0.80, text: The series opens. The collar is 2.00 to 2.80}}

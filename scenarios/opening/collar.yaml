name: The collar is the midpoint plus and minus half the width, not below zero and not outside the away market
start: 09:29
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - advance: 09:30
  # 2.10, plus and minus 0.40.
  - expect:
      - status: {state: open, why: {collar_low: 1.70, collar_high: 2.50}}

  - reset: {start: 09:29}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {bid: 1.90, bid_qty: 5, ask: 2.35, ask_qty: 5}
  - advance: 09:30
  - expect:
      - status: {state: open, why: {collar_low: 1.90, collar_high: 2.35}}

  - reset: {start: 09:29}
  - quote: {firm: MM1, ask: 0.20, ask_qty: 5}
  - advance: 09:30
  # 0.10, plus and minus 0.25.
  - expect:
      - status: {state: open, why: {nbb: null, collar_low: 0.00, collar_high: 0.35}}

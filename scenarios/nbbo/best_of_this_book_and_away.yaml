name: The NBBO is the best of this book and the away quotes
steps:
  - expect_nbbo: {bid: null, ask: null}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - away_quote: {bid: 2.05, bid_qty: 7, ask: 2.25, ask_qty: 7}
  - expect_nbbo: {bid: 2.05, bid_qty: 7, ask: 2.20, ask_qty: 5}
  # Sizes at one price add up: 7 + 3 bid, and 5 + 3 offered.
  - away_quote: {bid: 2.05, bid_qty: 3, ask: 2.20, ask_qty: 3, market: OTHER}
  - expect_nbbo: {bid: 2.05, bid_qty: 10, ask: 2.20, ask_qty: 8}
  - away_quote
  - away_quote: {market: OTHER}
  - expect_nbbo: {bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}

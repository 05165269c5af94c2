name: "2026 filings, example 1: a stop-limit is eligible for wide market protection"
description: >
  Example #1 of SR-CboeEDGX-2026-023, SR-CboeBZX-2026-030 and SR-C2-2026-007, with their figures. The limit
  of 3.33 needs a class that trades in pennies above 3.00, such as SPY.
venue: [edgx, bzx, c2]
rules:
  wide_market: {width: 1.50, eligibility: 80%}
steps:
  - order: {id: ORDER1, side: buy, qty: 5, price: 3.33, stop: 2.30}
  - quote: {firm: MM1, bid: 1.95, bid_qty: 5, ask: 3.65, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.95, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - expect_nbbo: {bid: 1.95, ask: 2.30, wide: false}
  - order: {id: ORDER2, side: buy, qty: 5, price: 2.30}
  # The trade leaves 1.95 x 3.65, which is 1.70 wide. The limit is above 1.95 + 1.70 x 80% = 3.31.
  - expect:
      - filled: {firm: MM2, id: ask, qty: 5, price: 2.30}
      - filled: {id: ORDER2, qty: 5, price: 2.30}
      - elected: {id: ORDER1}
      - booked:
          id: ORDER1
          reason: wide_market
          why: {nbb: 1.95, nbo: 3.65, width: 1.70, threshold: 1.50, eligibility_price: 3.31}
      - not: {filled: {id: ORDER1}}

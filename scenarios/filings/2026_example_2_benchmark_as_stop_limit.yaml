name: "2026 filings, example 2, as a stop-limit: the benchmark price is 2.30"
description: >
  Example #2 of SR-CboeEDGX-2026-023, SR-CboeBZX-2026-030 and SR-C2-2026-007, with their figures. They call
  Order 1 a stop and yet price it at 3.40. Here it is a stop-limit at that price.
venue: [edgx, bzx, c2]
rules:
  wide_market: {width: 1.50, eligibility: 80%, benchmark_buffer: 0.75}
steps:
  - order: {id: ORDER1, side: buy, qty: 5, price: 3.40, stop: 2.00}
  - quote: {firm: MM1, bid: 1.95, bid_qty: 5, ask: 3.75, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.95, bid_qty: 5, ask: 2.30, ask_qty: 5}
  - expect_nbbo: {bid: 1.95, ask: 2.30, wide: false}
  - order: {id: ORDER2, side: buy, qty: 5, price: 2.30}
  # The trade leaves 1.95 x 3.75, which is 1.80 wide. The limit is above 1.95 + 1.80 x 80% = 3.39.
  # The benchmark is the lowest of 1.95 + 0.75 = 2.70, the last sale of 2.30 and the midpoint of 2.85.
  - expect:
      - filled: {firm: MM2, id: ask, qty: 5, price: 2.30}
      - filled: {id: ORDER2, qty: 5, price: 2.30}
      - elected: {id: ORDER1}
      - booked:
          id: ORDER1
          price: 2.30
          reason: wide_market
          why:
            nbb: 1.95
            nbo: 3.75
            width: 1.80
            eligibility_price: 3.39
            own_side: 2.70
            last_sale: 2.30
            midpoint: 2.85
            benchmark: 2.30
            iteration: 1
      - not: {filled: {id: ORDER1}}
  - expect_book: {bids: [[2.30, 5], [1.95, 10]], asks: [[3.75, 5]]}

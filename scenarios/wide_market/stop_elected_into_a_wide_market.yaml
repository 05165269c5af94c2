name: A stop is judged by the market that its electing trade leaves
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 0.50, bid_qty: 5, ask: 3.70, ask_qty: 5}
  - order: {id: STOP, side: sell, qty: 5, stop: 2.00}
  - order: {firm: OTHER, id: S1, side: sell, qty: 5, price: 2.00}
  # That leaves 0.50 x 2.20. The highest of 2.20 - 0.40, the last sale of 2.00 and the midpoint of 1.35.
  - expect:
      - elected: {id: STOP}
      - booked:
          id: STOP
          price: 2.00
          reason: wide_market
          why: {nbb: 0.50, nbo: 2.20, own_side: 1.80, last_sale: 2.00, midpoint: 1.35}
  # The market maker comes back, and the stop sells at 1.95 instead of 0.50.
  - quote: {firm: MM1, bid: 1.95, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - advance: 500ms
  - expect:
      - repriced: {id: STOP, price: 1.90}
      - filled: {id: STOP, qty: 5, price: 1.95}

name: The benchmark price is one buffer from the order's own side, if that is the least aggressive
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - away_trade: {price: 2.90, qty: 1}
  - order: {id: B1, side: buy, qty: 1, price: 4.00}
  - expect:
      - booked:
          id: B1
          price: 2.40
          reason: wide_market
          why:
            own_side: 2.40
            last_sale: 2.90
            midpoint: 3.00
            text: "The market, 2.00 x 4.00, is wide: its width, 2.00, is 0.70 or more. The limit, 4.00, is beyond 3.60"
  - cancel: B1
  - order: {id: S1, side: sell, qty: 1}
  - expect:
      - booked:
          id: S1
          price: 3.60
          reason: wide_market
          why:
            own_side: 3.60
            last_sale: 2.90
            midpoint: 3.00
            text: "This is a market order. The benchmark price is 3.60: the least aggressive of the offer less 0.40"

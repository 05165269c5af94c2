name: An order trades up to one buffer through the market, and the rest is displayed there
venue: [edgx, bzx, c2, c1]
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.90, bid_qty: 1, ask: 2.30, ask_qty: 1}
  - quote: {firm: MM3, bid: 1.89, bid_qty: 1, ask: 2.31, ask_qty: 1}
  - order: {id: B1, side: buy, qty: 5, price: 2.60}
  - expect:
      - filled: {id: B1, qty: 1, price: 2.20}
      - filled: {id: B1, qty: 1, price: 2.30}
      - booked:
          id: B1
          price: 2.30
          reason: drill_through
          leaves: 3
          why:
            nbb: 2.00
            nbo: 2.20
            reference: 2.20
            buffer: 0.10
            drill_through_price: 2.30
            iteration: 1
            next_step: 10:00:01
            text: "the national best offer, 2.20, plus the buffer of 0.10. It waits there for 1s"
  - cancel: B1
  - order: {id: S1, side: sell, qty: 5, price: 1.60}
  - expect:
      - filled: {id: S1, qty: 1, price: 2.00}
      - filled: {id: S1, qty: 1, price: 1.90}
      - booked:
          id: S1
          price: 1.90
          reason: drill_through
          leaves: 3
          why: {reference: 2.00, text: "the national best bid, 2.00, less the buffer of 0.10. It"}

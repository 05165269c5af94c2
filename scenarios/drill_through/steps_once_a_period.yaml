name: It rests one period at each price, and then moves one buffer further
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - expect:
      - booked: {id: B1, price: 2.30}
  - advance: 999999us
  - expect: nothing
  - advance: 1us
  - expect:
      - repriced:
          id: B1
          price: 2.40
          reason: drill_through
          why:
            reference: 2.30
            buffer: 0.10
            iteration: 2
            next_step: 10:00:02
            text: "2.30, plus the buffer of 0.10. It began at 2.30, and"

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - expect:
      - booked: {id: S1, price: 1.90}
  - advance: 999999us
  - expect: nothing
  - advance: 1us
  - expect:
      - repriced:
          id: S1
          price: 1.80
          reason: drill_through
          why: {reference: 1.90, buffer: 0.10, iteration: 2}

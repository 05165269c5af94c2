name: A later order joins at the running price whatever the NBBO, and the timer is not touched
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.50, bid_qty: 5, ask: 2.70, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 6}
  - advance: 600ms
  # On its own it would take the offer of 2.70.
  - order: {id: B2, side: buy, qty: 1, price: 2.70}
  - advance: 400ms
  - expect:
      - booked:
          id: B2
          price: 2.30
          reason: joined
          why: {drill_through_price: 2.30, iteration: 1, next_step: 10:00:01}
      - repriced: {id: B1, price: 2.40}
      - repriced: {id: B2, price: 2.40}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.50, bid_qty: 5, ask: 2.70, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 6}
  - advance: 600ms
  - order: {id: S2, side: sell, qty: 1, price: 1.50}
  - advance: 400ms
  - expect:
      - booked: {id: S2, price: 1.90, reason: joined}
      - repriced: {id: S1, price: 1.80}
      - repriced: {id: S2, price: 1.80}

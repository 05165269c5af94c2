name: Before the open the amounts are doubled
venue: c2
start: 09:00
steps:
  - away_quote: {bid: 4.00, bid_qty: 5, ask: 4.20, ask_qty: 5}
  # At a limit above 5.00 that is 2 x 1.00, and at or below it 2 x 0.75.
  - order: {id: B1, side: buy, qty: 1, price: 6.20}
  - order: {id: B2, side: buy, qty: 1, price: 6.21}
  - order: {id: S1, side: sell, qty: 1, price: 2.50}
  - order: {id: S2, side: sell, qty: 1, price: 2.49}
  - expect:
      - accepted: {id: B1}
      - rejected: {id: B2, reason: fat_finger, why: {buffer: 2.00}}
      - accepted: {id: S1}
      - rejected: {id: S2, reason: fat_finger, why: {buffer: 1.50}}

name: In a halt the amounts are doubled, as before the open
venue: c2
steps:
  - away_quote: {bid: 3.00, bid_qty: 5, ask: 3.20, ask_qty: 5}
  - halt
  - order: {id: B1, side: buy, qty: 1, price: 4.70}
  - order: {id: B2, side: buy, qty: 1, price: 4.71}
  - expect:
      - accepted: {id: B1}
      - rejected: {id: B2, reason: fat_finger, why: {buffer: 1.50}}

name: A new stop price keeps an unelected stop's place, and an elected one takes none
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 2.10, stop: 2.50}
  - order: {id: B2, side: buy, qty: 1, price: 2.10, stop: 2.15}
  - replace: {id: B1, stop: 2.15}
  - away_trade: {price: 2.15, qty: 1}
  - expect:
      - replaced: {id: B1, kept_priority: true, stop: 2.15}
      - elected: {id: B1}
      - elected: {id: B2}
  - replace: {id: B1, stop: 2.60}
  - expect:
      - replace_rejected: {id: B1, reason: bad_terms}

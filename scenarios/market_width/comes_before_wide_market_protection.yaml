name: The width check comes before wide market protection, and spares limit orders
steps:
  - quote: {firm: MM1, bid: 1.00, bid_qty: 5, ask: 7.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - order: {id: B2, side: buy, qty: 1, price: 7.00}
  - expect:
      - rejected: {id: B1, reason: market_width, why: {rule: 21.17(a)(1)}}
      - booked: {id: B2, price: 1.40, reason: wide_market}
  - cancel: B2
  - configure: {rules: {market_width: {enabled: false}}}
  - order: {id: B3, side: buy, qty: 1}
  - expect:
      - booked: {id: B3, price: 1.40, reason: wide_market}

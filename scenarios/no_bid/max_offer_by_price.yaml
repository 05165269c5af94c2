name: The no-bid threshold is looked up by the offer
rules:
  wide_market: {enabled: false}
  no_bid:
    max_offer: [{up_to: 0.10, amount: 0.10}, {amount: 0.80}]
steps:
  - quote: {firm: MM1, ask: 0.81, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1}
  - quote: {firm: MM1, ask: 0.80, ask_qty: 5}
  - order: {id: S2, side: sell, qty: 1}
  - expect:
      - rejected: {id: S1, reason: no_bid, why: {threshold: 0.80}}
      - booked: {id: S2, price: 0.01, reason: no_bid, why: {threshold: 0.80}}

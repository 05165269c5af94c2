name: The pause and the eligibility are looked up by the bid
rules:
  wide_market:
    pause: [{up_to: 2.00, amount: 200ms}, {amount: 2s}]
    eligibility: [{up_to: 2.00, amount: 50%}, {amount: 90%}]
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 3.01}
  - expect:
      - booked:
          id: B1
          price: 2.40
          reason: wide_market
          why: {eligibility: 50%, eligibility_price: 3.00, next_step: 10:00:00.2}
  - cancel: B1
  - order: {id: S1, side: sell, qty: 1, price: 2.99}
  - expect:
      - booked:
          id: S1
          price: 3.60
          reason: wide_market
          why: {eligibility: 50%, eligibility_price: 3.00, next_step: 10:00:00.2}

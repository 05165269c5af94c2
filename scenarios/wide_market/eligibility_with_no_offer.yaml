name: With no offer, the bid plus the width stands in for it in the eligibility test
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5}
  # The market counts as 2.00 x 2.70, and 80% of 0.70 is 0.56.
  - order: {id: B1, side: buy, qty: 1, price: 2.56}
  - cancel: B1
  - order: {id: B2, side: buy, qty: 1, price: 2.57}
  - cancel: B2
  - expect:
      - booked: {id: B1, price: 2.56, reason: limit}
      - booked:
          id: B2
          price: 2.40
          reason: wide_market
          why: {nbo: null, width: null, eligibility_price: 2.56, text: there is no offer}
  - order: {id: S1, side: sell, qty: 1, price: 2.14}
  - cancel: S1
  - order: {id: S2, side: sell, qty: 1, price: 2.13}
  - expect:
      - booked: {id: S1, price: 2.14, reason: limit}
      - booked: {id: S2, price: 2.70, reason: wide_market, why: {eligibility_price: 2.14}}

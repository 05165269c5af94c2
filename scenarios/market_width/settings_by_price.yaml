name: The width check's settings are looked up by the bid
rules:
  market_width:
    min: [{up_to: 1.00, amount: 0.50}, {amount: 5.00}]
steps:
  - quote: {firm: MM1, bid: 1.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  # The midpoint, 2.50, is above the 0.50 that the bid looks up, so it is the threshold.
  - order: {id: B1, side: buy, qty: 1}
  - expect:
      - rejected: {id: B1, reason: market_width, why: {threshold: 2.50, text: held between 0.50 and 10.00}}

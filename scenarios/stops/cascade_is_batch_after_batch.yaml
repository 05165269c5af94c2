name: When a batch is done, stops are examined again against the new market
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.80, bid_qty: 1, ask: 2.40, ask_qty: 1}
  - quote: {firm: MM3, bid: 1.60, bid_qty: 1, ask: 2.60, ask_qty: 1}
  - order: {id: LATER, side: buy, qty: 1, stop: 2.20}
  - order: {id: B1, side: buy, qty: 1, stop: 2.10}
  - away_trade: {price: 2.10, qty: 1}
  # B1's trade at 2.20 elects a second batch, which is measured from the offer of 2.40.
  - expect:
      - filled: {id: B1, qty: 1, price: 2.20}
      - elected: {id: LATER}
      - filled: {id: LATER, qty: 1, price: 2.40}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.80, bid_qty: 1, ask: 2.40, ask_qty: 1}
  - order: {id: LATER, side: sell, qty: 1, stop: 2.00}
  - order: {id: S1, side: sell, qty: 1, stop: 2.10}
  - away_trade: {price: 2.10, qty: 1}
  - expect:
      - filled: {id: S1, qty: 1, price: 2.00}
      - elected: {id: LATER}
      - filled: {id: LATER, qty: 1, price: 1.80}

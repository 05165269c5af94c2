name: All the stops of a batch are judged by the market before the first of them
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.70, bid_qty: 5, ask: 2.50, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, stop: 2.10}
  - order: {id: B2, side: buy, qty: 1, stop: 2.15}
  - away_trade: {price: 2.15, qty: 1}
  # B1 takes the 2.20 offer. B2 is still held to 2.20 + 0.10, though the offer is now 2.50.
  - expect:
      - filled: {id: B1, qty: 1, price: 2.20}
      - booked: {id: B2, price: 2.30, reason: drill_through, why: {nbo: 2.20}}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.70, bid_qty: 5, ask: 2.50, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1, stop: 2.10}
  - order: {id: S2, side: sell, qty: 1, stop: 2.05}
  - away_trade: {price: 2.05, qty: 1}
  - expect:
      - filled: {id: S1, qty: 1, price: 2.00}
      - booked: {id: S2, price: 1.90, reason: drill_through, why: {nbb: 2.00}}

name: With shared_stop_reference off, each stop uses the market as it finds it
rules:
  drill_through: {shared_stop_reference: false}
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.70, bid_qty: 5, ask: 2.50, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, stop: 2.10}
  - order: {id: B2, side: buy, qty: 1, stop: 2.15}
  - away_trade: {price: 2.15, qty: 1}
  # B2 finds an offer of 2.50, and may go to 2.60.
  - expect:
      - filled: {id: B1, qty: 1, price: 2.20}
      - filled: {id: B2, qty: 1, price: 2.50}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 1, ask: 2.20, ask_qty: 1}
  - quote: {firm: MM2, bid: 1.70, bid_qty: 5, ask: 2.50, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 1, stop: 2.10}
  - order: {id: S2, side: sell, qty: 1, stop: 2.05}
  - away_trade: {price: 2.05, qty: 1}
  - expect:
      - filled: {id: S1, qty: 1, price: 2.00}
      - filled: {id: S2, qty: 1, price: 1.70}

name: A market maker's limit trips in the middle of a stop cascade
steps:
  - set_risk: {firm: MM1, contracts: 10}
  - quote: {firm: MM1, bid: 2.00, bid_qty: 50, ask: 2.20, ask_qty: 50}
  - quote: {firm: MM2, bid: 0.50, bid_qty: 50, ask: 3.70, ask_qty: 50}
  - order: {id: S1, side: sell, qty: 5, stop: 2.05}
  - order: {id: S2, side: sell, qty: 5, stop: 2.05}
  - order: {id: S3, side: sell, qty: 5, stop: 2.05}
  - order: {id: S4, side: sell, qty: 5, stop: 2.00}
  - away_trade: {price: 2.05, qty: 1}
  # The second stop trips the limit, and MM1's quote goes. The third is still held to its batch's 2.00 - 0.10.
  # The fourth, elected by the trades at 2.00, joins it. Neither sells at 0.50.
  - expect:
      - filled: {id: S1, qty: 5, price: 2.00}
      - filled: {id: S2, qty: 5, price: 2.00}
      - risk: {state: tripped, firm: MM1}
      - cancelled: {firm: MM1, id: bid, reason: firm_risk, qty: 40}
      - booked: {id: S3, price: 1.90, reason: drill_through}
      - elected: {id: S4}
      - booked: {id: S4, price: 1.90, reason: joined}
  - reset_risk: {firm: MM1}
  - set_risk: {firm: MM1}
  - quote: {firm: MM1, bid: 1.85, bid_qty: 50, ask: 2.20, ask_qty: 50}
  - advance: 1s
  - expect:
      - filled: {id: S3, qty: 5, price: 1.85}
      - filled: {id: S4, qty: 5, price: 1.85}

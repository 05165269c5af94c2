name: "The close ends a drill-through: market orders are cancelled, and GTC limit orders wait at their limits"
start: 16:14:58.5
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: DAY, side: buy, qty: 6, price: 2.90}
  - order: {id: MARKET, side: buy, qty: 1, tif: gtc}
  - order: {id: LIMIT, side: buy, qty: 1, price: 2.90, tif: gtc}
  - advance: 16:15
  - expect:
      - repriced: {id: LIMIT, price: 2.40}
      - status: {state: closed}
      - cancelled: {id: DAY, reason: close}
      - cancelled: {id: MARKET, reason: close}
  - expect_order: {id: LIMIT, state: queued}
  - advance: 2026-04-28 09:00
  - quote: {firm: MM1, bid: 2.80, bid_qty: 5, ask: 3.00, ask_qty: 5}
  - advance: 09:30
  - expect:
      - booked: {id: LIMIT, price: 2.90, reason: limit}

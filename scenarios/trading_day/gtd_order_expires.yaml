name: A GTD order is cancelled at its expiry time, wherever it then is
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: STEPPING, side: buy, qty: 1, price: 4.00, tif: gtd, expire_at: 10:00:01}
  - order: {id: STOP, side: sell, qty: 1, stop: 1.00, tif: gtd, expire_at: 11:00}
  - order: {id: CARRIED, side: sell, qty: 1, price: 5.00, tif: gtd, expire_at: 2026-04-28 03:00}
  - advance: 2026-04-28 10:00
  - expect:
      - cancelled: {id: STEPPING, reason: expired, time: 10:00:01}
      - cancelled: {id: STOP, reason: expired, time: 11:00}
      - cancelled: {id: CARRIED, reason: expired, time: 2026-04-28 03:00}
      - {repriced: {}, times: 1}

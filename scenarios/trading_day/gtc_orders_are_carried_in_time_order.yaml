name: GTC and GTD orders and stops are carried overnight, in their time order
venue: bzx
steps:
  - order: {id: FIRST, side: buy, qty: 1, price: 0.10, tif: gtd, expire_at: 2026-05-01 16:00}
  - order: {id: SECOND, side: buy, qty: 1, price: 0.10, tif: gtc}
  - order: {id: THIRD, side: buy, qty: 1, price: 0.10, tif: gtc}
  - order: {id: STOP, side: buy, qty: 1, stop: 5.00, tif: gtc}
  - advance: 20:00
  # An order may be cancelled while the market is closed, but not replaced.
  - replace: {id: SECOND, qty: 2}
  - cancel: THIRD
  - expect:
      - replace_rejected: {id: SECOND, reason: closed}
      - cancelled: {id: THIRD, reason: user}
  - advance: 2026-04-28 09:00
  - order: {id: TODAY, side: buy, qty: 1, price: 0.10}
  - advance: 10:00
  - order: {firm: OTHER, id: S1, side: sell, qty: 3, price: 0.10, tif: ioc}
  - expect:
      - filled: {id: FIRST}
      - filled: {id: SECOND}
      - filled: {id: TODAY}
  - expect_order: {id: STOP, state: waiting}

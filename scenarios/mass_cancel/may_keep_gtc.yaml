name: A mass cancel may keep GTC and GTD orders
steps:
  - order: {id: DAY, side: buy, qty: 1, price: 0.10}
  - order: {id: GTC, side: buy, qty: 1, price: 0.10, tif: gtc}
  - order: {id: GTD, side: buy, qty: 1, price: 0.10, tif: gtd, expire_at: 2026-05-01 16:00}
  - expect: []
  - mass_cancel: {keep_gtc: true}
  - expect:
      - cancelled: {id: DAY, reason: mass_cancel}
      - mass_cancelled: {count: 1}
      - nothing_else

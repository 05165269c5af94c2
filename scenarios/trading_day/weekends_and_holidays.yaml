name: The market stays closed over weekends and NYSE holidays
start: 2026-05-22 15:00
steps:
  # Friday 22 May 2026. Monday is Memorial Day.
  - order: {id: B1, side: buy, qty: 1, price: 0.10, tif: gtc}
  - expect: []
  - advance: 2026-05-26 10:00
  - expect:
      - status: {state: closed, time: 2026-05-22 16:15}
      - status: {state: queuing, time: 2026-05-26 07:30}
      - status: {state: open, time: 2026-05-26 09:30}
      - booked: {id: B1, price: 0.10}
      - nothing_else
  # Friday 3 April 2026 is Good Friday.

  - reset: {start: 2026-04-03 10:00}
  - order: {id: B2, side: buy, qty: 1, price: 0.10}
  - expect:
      - rejected: {id: B2, reason: closed, text: 2026-04-06 07:30}

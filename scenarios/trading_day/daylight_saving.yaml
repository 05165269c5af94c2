name: The hours follow Eastern time through daylight saving
start: 2026-03-06 15:00
steps:
  # Clocks go forward on Sunday 8 March 2026, from 5 hours behind UTC to 4.
  - order: {id: B1, side: buy, qty: 1, price: 0.10, tif: gtc}
  - advance: 2026-03-09 10:00
  - expect:
      - status: {state: closed, time: 2026-03-06T21:15:00Z}
      - status: {state: open, time: 2026-03-09T13:30:00Z}
  # They go back on Sunday 1 November.

  - reset: {start: 2026-10-30 15:00}
  - order: {id: B2, side: buy, qty: 1, price: 0.10, tif: gtc}
  - advance: 2026-11-02 10:00
  - expect:
      - status: {state: closed, time: 2026-10-30T20:15:00Z}
      - status: {state: open, time: 2026-11-02T14:30:00Z}

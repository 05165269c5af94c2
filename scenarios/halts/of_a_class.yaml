name: A class's halt covers all its series, those listed later too, and ends at the close
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - halt: SPY
  - expect_status: halted
  - expect_status: {state: halted, symbol: SPY301220P00500000}
  - expect_status: {state: open, symbol: QQQ301220C00500000}
  - advance: 2026-04-28 09:30
  - expect_status: open
  - expect_status: {state: open, symbol: SPY301220P00500000}

name: A market order fills at once
description: >
  A sell with no limit trades with the bid.
steps:
  - rule: FIX 4.2, New Order Single and Execution Report
  - quote: {firm: MM1, bid: 2.00, bid_qty: 10, ask: 2.20, ask_qty: 10}
  - send_order: {id: O1, side: sell, qty: 5}
  - exchange_sends: {message: ExecutionReport, fields: {ExecType: 2, LastPx: 2.00}}
  - ask: {id: O1, state: filled, filled: 5, leaves: 0}

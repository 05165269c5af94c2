name: A reset cancels everything, and brings back the settings that the exchange started with
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - configure: {rules: {wide_market: {enabled: false}}}
  - mass_cancel: {firm: OTHER, lock_out: true}
  - reset
  - expect:
      - {cancelled: {reason: reset}, times: 3}
      - notice: {kind: reset}
  - advance: 5s
  - expect: nothing
  - order: {firm: OTHER, id: B2, side: buy, qty: 1, price: 2.30}
  - expect:
      - booked: {id: B2, price: 0.40, reason: wide_market}

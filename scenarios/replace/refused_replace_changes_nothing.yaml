name: A replace that fails a check is refused, and the order stays as it was
venue: c2
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 2.20, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 5, price: 2.05}
  - order: {id: B2, side: buy, qty: 5, price: 2.01}
  - replace: {id: B1, price: 2.055}
  - replace: {id: B1, qty: 1000000}
  - replace: {id: B1, new_id: B2, qty: 3}
  # 2.96 is 0.76 through the offer, and 0.75 is allowed.
  - replace: {id: B1, price: 2.96, qty: 3}
  - replace: {id: B9, qty: 1}
  - cancel: B9
  - expect:
      - replace_rejected: {id: B1, reason: bad_price}
      - replace_rejected: {id: B1, reason: bad_qty}
      - replace_rejected: {id: B1, reason: duplicate_id}
      - replace_rejected: {id: B1, reason: fat_finger}
      - replace_rejected: {id: B9, reason: unknown_order}
      - cancel_rejected: {id: B9, reason: unknown_order}
  - expect_order: {id: B1, state: resting, working_price: 2.05, leaves: 5}

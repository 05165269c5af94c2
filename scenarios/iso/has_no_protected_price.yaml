name: An ISO has no protected price
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.00, bid_qty: 5, ask: 5.00, ask_qty: 5}
  # The market is wide, and the limit is 1.50 through the offer.
  - order: {id: B1, side: buy, qty: 12, price: 5.50, iso: true}
  - expect:
      - filled: {id: B1, qty: 5, price: 4.00}
      - filled: {id: B1, qty: 5, price: 5.00}
      - booked: {id: B1, price: 5.50, reason: limit, why: null}

  - reset
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - quote: {firm: MM2, bid: 1.00, bid_qty: 5, ask: 5.00, ask_qty: 5}
  - order: {id: S1, side: sell, qty: 12, price: 0.50, iso: true, tif: ioc}
  - expect:
      - filled: {id: S1, qty: 5, price: 2.00}
      - filled: {id: S1, qty: 5, price: 1.00}
      - cancelled: {id: S1, reason: ioc, qty: 2}

name: The quotes of a bulk quote are handled one after the other
firm: MM1
steps:
  - order: {firm: CLIENT, id: STOP, side: buy, qty: 1, price: 2.01, stop: 2.05}
  - bulk_quote: [{bid: 2.05, bid_qty: 5, ask: 2.20, ask_qty: 5}, {bid: 2.00, bid_qty: 5}]
  # The first bid elects the stop before the second replaces it.
  - expect:
      - quoted: {id: bid, price: 2.05}
      - elected: {id: STOP}
      - quoted: {id: bid, price: 2.00}
      - cancelled: {id: ask, reason: withdrawn}

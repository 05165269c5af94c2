name: Each decision cites the venue's own rule number
venue: [edgx, bzx, c2]
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1}
  - advance: 500ms
  - expect:
      - booked: {why: {rule: EDGX 21.17(a)(8)}}
        only_on: edgx
      - repriced: {why: {rule: EDGX 21.17(a)(4)}}
        only_on: edgx
      - booked: {why: {rule: BZX 21.17(a)(6)}}
        only_on: bzx
      - repriced: {why: {rule: BZX 21.17(a)(3)}}
        only_on: bzx
      - booked: {why: {rule: C2 5.34(a)(6)}}
        only_on: c2
      - repriced: {why: {rule: C2 5.34(a)(4)}}
        only_on: c2

name: The protection passes over IOC, FOK and ISO orders
steps:
  - quote: {firm: MM1, bid: 2.00, bid_qty: 5, ask: 4.00, ask_qty: 5}
  - order: {id: B1, side: buy, qty: 1, price: 4.00, tif: ioc}
  - order: {id: B2, side: buy, qty: 1, price: 4.00, tif: fok}
  - order: {id: B3, side: buy, qty: 1, price: 4.00, iso: true}
  - order: {id: S1, side: sell, qty: 1, price: 2.00, tif: ioc}
  - order: {id: S2, side: sell, qty: 1, price: 2.00, tif: fok}
  - order: {id: S3, side: sell, qty: 1, price: 2.00, iso: true}
  - expect:
      - {trade: {price: 4.00}, times: 3}
      - {trade: {price: 2.00}, times: 3}
      - not: booked

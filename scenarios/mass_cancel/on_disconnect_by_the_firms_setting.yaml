name: A firm's setting chooses what a disconnect cancels
firms:
  CLIENT: {cancel_on_disconnect: all}
steps:
  - order: {id: GTC, side: buy, qty: 1, price: 0.10, tif: gtc}
  - disconnect
  - expect:
      - cancelled: {id: GTC, reason: disconnect}

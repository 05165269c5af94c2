"""What a Python user would otherwise assemble: a QuickFIX acceptor with its file store, and liquibook.

It checks no rule. QuickFIX listens on every interface, so this runs only in a network namespace of its own.
"""

import json
import os
import signal
import socket
import sys
from itertools import count
from pathlib import Path

import liquibook
import quickfix as fix

from benchmarks.network import ALONE

CONFIG = """[DEFAULT]
ConnectionType=acceptor
SocketAcceptPort={port}
SocketNodelay=Y
FileStorePath={folder}
StartTime=00:00:00
EndTime=00:00:00
UseDataDictionary=N
[SESSION]
BeginString=FIX.4.2
SenderCompID=BATS
TargetCompID=ACME
"""


class Ticket:
    def __init__(self, message, order):
        self.order, self.filled = order, 0
        self.echo = {tag: message.getField(tag) for tag in (11, 55, 54, 38)}


class Reporter(liquibook.OrderListener):
    def __init__(self):
        super().__init__()
        self.tickets, self.exec_ids, self.session = {}, count(1), None

    def on_accept(self, order):
        self.report(order, "0")

    def on_cancel(self, order):
        self.report(order, "4")

    def on_fill(self, order, matched, qty, price):
        for each in (matched, order):
            ticket = self.tickets[each.order_id_]
            ticket.filled += qty
            self.report(each, "2" if ticket.filled == each.order_qty() else "1", {32: qty, 31: price})

    def report(self, order, status, more=None):
        ticket, message = self.tickets[order.order_id_], fix.Message()
        leaves = 0 if status == "4" else order.order_qty() - ticket.filled
        fields = {37: order.order_id_, 17: next(self.exec_ids), 20: 0, 150: status, 39: status, 6: 0}
        message.getHeader().setField(35, "8")
        for tag, value in (fields | {151: leaves, 14: ticket.filled} | ticket.echo | (more or {})).items():
            message.setField(tag, str(value))
        self.session.send(message)


class Acceptor(fix.Application):
    def __init__(self):
        super().__init__()
        self.book, self.reporter, self.by_id = liquibook.DepthOrderBook(), Reporter(), {}
        self.book.set_order_listener(self.reporter)

    def onLogon(self, session_id):  # noqa: N802
        self.reporter.session = fix.Session.lookupSession(session_id)

    def fromApp(self, message, session_id):  # noqa: N802
        if message.getHeader().getField(35) == "F":
            self.book.cancel(self.by_id[message.getField(41)])
            return
        cents = int(message.getField(44).replace(".", ""))
        order = liquibook.SimpleOrder(message.getField(54) == "1", cents, int(message.getField(38)))
        self.by_id[message.getField(11)] = order
        self.reporter.tickets[order.order_id_] = Ticket(message, order)
        self.book.add(order)

    def ignore(self, *_):
        pass

    onCreate = onLogout = toAdmin = fromAdmin = toApp = ignore  # noqa: N815


def main(folder):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (config := Path(folder, "acceptor.cfg")).write_text(CONFIG.format(port=port, folder=folder))
    application, settings = Acceptor(), fix.SessionSettings(str(config))
    store = fix.FileStoreFactory(settings)
    acceptor = fix.SocketAcceptor(application, store, settings)
    acceptor.start()
    print(json.dumps({"fix_port": port}), flush=True)
    signal.pause()


if __name__ == "__main__":
    if ALONE not in os.environ:
        sys.exit("run this through `make bench`, which makes the network namespace")
    main(sys.argv[-1])

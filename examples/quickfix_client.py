"""Send an order into a wide market, follow its first steps, and cancel it.

    pip install quickfix-py
    exchange-sim serve &
    python examples/quickfix_client.py

Nobody quotes this series, so its market is wide: the order waits at the benchmark price and then climbs.
"""

import queue
import sys
import time
from pathlib import Path

import quickfix as fix

SERIES = {55: "SPY", 167: "OPT", 200: "203012", 205: "20", 201: "1", 202: "505"}
EXEC_TYPES = {
    "0": "accepted",
    "1": "part-filled",
    "2": "filled",
    "4": "cancelled",
    "8": "rejected",
    "D": "restated",
}
CONFIG = Path(__file__).with_suffix(".cfg")
PATIENCE = 10  # seconds


class Client(fix.Application):
    """QuickFIX calls these from its own thread, so they only pass things on."""

    def __init__(self):
        super().__init__()
        self.logons, self.reports = queue.Queue(), queue.Queue()

    def onCreate(self, session_id):  # noqa: N802
        self.session_id = session_id

    def onLogon(self, session_id):  # noqa: N802
        self.logons.put(True)

    def fromApp(self, message, session_id):  # noqa: N802
        self.reports.put(
            {tag: message.getField(tag) for tag in (150, 151, 9690, 58) if message.isSetField(tag)}
        )

    def ignore(self, *_):
        pass

    onLogout = toAdmin = fromAdmin = toApp = ignore  # noqa: N815

    def send(self, kind, fields):
        message = fix.Message()
        message.getHeader().setField(35, kind)
        message.setField(fix.TransactTime())
        for tag, value in fields.items():
            message.setField(tag, value)
        fix.Session.sendToTarget(message, self.session_id)


def trade(client):
    order_id = f"EX{time.time_ns() // 1_000_000}"
    order = {11: order_id, **SERIES, 54: "1", 38: "5"}
    client.send("D", order | {21: "1", 40: "2", 44: "2.30", 47: "C", 77: "O"})
    restatements = 0
    while True:
        report = client.reports.get(timeout=PATIENCE)
        working = f"at {report[9690]}" if 9690 in report else ""
        print(f"{EXEC_TYPES.get(report.get(150), 'other'):11} {working:8} {report.get(58, '')}", flush=True)
        if report.get(151) == "0":
            return
        restatements += report.get(150) == "D"
        if restatements == 3 and report.get(150) == "D":
            client.send("F", order | {11: f"{order_id}C", 41: order_id})


def main(config=CONFIG):
    client, settings, store = Client(), fix.SessionSettings(str(config)), fix.MemoryStoreFactory()
    initiator = fix.SocketInitiator(client, store, settings)
    initiator.start()
    try:
        client.logons.get(timeout=PATIENCE)
        trade(client)
    except queue.Empty:
        sys.exit("No answer. Is `exchange-sim serve` running, on the real clock? If so, its log says why.")
    finally:
        initiator.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])

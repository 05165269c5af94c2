"""A plain FIX client on a real socket."""

import asyncio
from datetime import UTC, datetime

from tests.gateways.fix.wire import Writer, check, unframe

START = datetime(2026, 4, 27, 14, tzinfo=UTC)  # of the market's clock
LOGON = "35=A|98=0|108=30"


class Client:
    def __init__(self, port, firm="ACME", sub_id="", target="EDGX"):
        self.port = port
        self.writer = Writer(firm, sub_id, target)

    async def connect(self):
        self.reader, self.socket = await asyncio.open_connection("127.0.0.1", self.port)
        self._rest, self._waiting = b"", []

    async def log_on(self, more=""):
        await self.connect()
        self.send(f"{LOGON}|{more}")
        return check([await self.next()], "35=A")[0]

    def send(self, *messages):
        self.socket.write(b"".join(map(self.writer.frame, messages)))

    async def next(self):
        """The next message, or None once the exchange has closed the connection."""
        while not self._waiting:
            data = await asyncio.wait_for(self.reader.read(1 << 16), 20)
            if not data:
                return None
            self._waiting, self._rest = unframe(self._rest + data)
        return self._waiting.pop(0)

    async def ask(self, *messages):
        """Send, and return everything up to the answer to a TestRequest sent behind."""
        self.send(*messages, "35=1|112=done")
        answers = []
        while (message := await self.next()).get(112) != "done":
            answers.append(message)
        return answers

    async def until_closed(self):
        answers = []
        while message := await self.next():
            answers.append(message)
        return answers

    async def hang_up(self):
        """Go without a Logout, and wait until the exchange has noticed."""
        self.socket.write_eof()
        await self.until_closed()
        self.socket.close()

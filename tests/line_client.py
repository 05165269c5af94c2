"""A bare client of the TCP protocol that shares no code with the product."""

import asyncio
import json

from tests.support import SYMBOL


class LineClient:
    def __init__(self, reader, writer):
        self.reader, self.writer = reader, writer

    @classmethod
    async def open(cls, port, **options):
        return cls(*await asyncio.open_connection("127.0.0.1", port, limit=1 << 26, **options))

    def write(self, *messages):
        self.writer.write(
            b"".join(m if isinstance(m, bytes) else json.dumps(m).encode() + b"\n" for m in messages)
        )

    async def read(self):
        """The next message, or None once the connection is closed."""
        async with asyncio.timeout(30):
            line = await self.reader.readline()
        return json.loads(line) if line.endswith(b"\n") else None

    async def log_on(self, firm, **fields):
        self.write({"type": "logon", "firm": firm, **fields})
        return await self.read()

    async def ask(self, *messages):
        """Send the messages, and return all that comes before the pong."""
        self.write(*messages, {"type": "ping", "token": "end"})
        found = []
        while (message := await self.read())["type"] != "pong":
            found.append(message)
        return found


def order(id, side, qty, price=None, **fields):
    return {"type": "order", "id": id, "symbol": SYMBOL, "side": side, "qty": qty, "price": price, **fields}


def quote(bid, ask, qty=5, **fields):
    return {
        "type": "quote",
        "symbol": SYMBOL,
        "bid": bid,
        "bid_qty": qty,
        "ask": ask,
        "ask_qty": qty,
        **fields,
    }


def away_quote(bid, ask, qty=5, **fields):
    return quote(bid, ask, qty, **fields) | {"type": "away_quote"}


def brief(messages, *names):
    """Each message as its type and those of the named fields that it has."""
    return [(each["type"], *(each[name] for name in names if name in each)) for each in messages]

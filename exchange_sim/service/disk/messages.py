"""Sent messages, kept for resending. One row holds a run with consecutive numbers."""

import sqlite3
from collections.abc import Iterator

import msgspec

from exchange_sim.service.disk.database import checksum, verify

_RUN = msgspec.msgpack.Decoder(list[bytes])


class Messages:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        #: For each stream written since the start, the number after its last.
        self._ends: dict[str, int] = {}

    def append(self, stream: str, first: int, messages: list[bytes]) -> None:
        if self._ends.get(stream) != first:
            self._cut_from(stream, first)
        self._insert(stream, first, messages)
        self._ends[stream] = first + len(messages)

    def read(self, stream: str, first: int, last: int) -> Iterator[tuple[int, bytes]]:
        run = self._run(stream, "<=", first) or self._run(stream, ">", first)
        while run and (start := run[0]) <= last:
            skipped = max(first - start, 0)
            yield from enumerate(run[1][skipped : last - start + 1], start + skipped)
            run = self._run(stream, ">", start)

    def clear(self, stream: str) -> None:
        self._database.execute("DELETE FROM messages WHERE stream = ?", (stream,))
        self._ends.pop(stream, None)

    def _cut_from(self, stream: str, first: int) -> None:
        self._database.execute("DELETE FROM messages WHERE stream = ? AND first >= ?", (stream, first))
        if (run := self._run(stream, "<=", first)) and run[0] + len(run[1]) > first:
            self._insert(stream, run[0], run[1][: first - run[0]])

    def _insert(self, stream: str, first: int, messages: list[bytes]) -> None:
        run = msgspec.msgpack.encode(messages)
        self._database.execute(
            "REPLACE INTO messages VALUES (?, ?, ?, ?)", (stream, first, checksum(run), run)
        )

    def _run(self, stream: str, relation: str, number: int) -> tuple[int, list[bytes]] | None:
        """The run that starts nearest to a number, on one side of it."""
        order = "ASC" if relation == ">" else "DESC"
        query = (
            "SELECT first, checksum, run FROM messages "
            f"WHERE stream = ? AND first {relation} ? ORDER BY first {order} LIMIT 1"
        )
        if (row := self._database.execute(query, (stream, number)).fetchone()) is None:
            return None
        verify(f"the sent message {row[0]}", *row[1:])
        return row[0], _RUN.decode(row[2])

"""The journal: each batch's commands with the events that they gave, and snapshots to start from."""

import sqlite3
from bisect import bisect_right
from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from itertools import zip_longest
from typing import Any, NamedTuple

import msgspec

from exchange_sim.engine.engine import Engine
from exchange_sim.model.codec import ENCODER, decoder, plain
from exchange_sim.model.commands import Command, MarketCommand, Restart, Sender, Tick
from exchange_sim.model.errors import InputError
from exchange_sim.model.events import AnyEvent, Event
from exchange_sim.service.disk.database import DamageError, checksum, verify
from exchange_sim.service.store import Run

# Prices, times and durations are written as `str` has them, and the same few prices come again and again.
_COMMANDS = msgspec.json.Encoder(enc_hook=lru_cache(maxsize=65_536, typed=True)(str))
_RUNS = decoder(list[tuple[datetime, Sender, list[MarketCommand | Tick | Restart]]])
_EVENTS = decoder(list[AnyEvent])
Input = tuple[datetime, Sender, Command]


class Batch(NamedTuple):
    id: int
    commands: bytes
    recorded: bytes

    def inputs(self) -> Iterator[Input]:
        return (
            (now, sender, each) for now, sender, commands in _RUNS.decode(self.commands) for each in commands
        )

    def events(self) -> list[Event]:
        events: list[Event] = _EVENTS.decode(self.recorded)
        return events

    def run(self, engine: Engine) -> list[Event]:
        """The events that the engine gives now. A command that it no longer takes gives none."""
        events = []
        for now, sender, commands in _RUNS.decode(self.commands):
            for command in commands:
                try:
                    events += engine.apply(command, sender, now)
                except InputError:
                    continue
        return events

    def difference(self, events: list[Event]) -> tuple[Event | None, Event | None] | None:
        """The first recorded event that is not the one given now, and that one."""
        if ENCODER.encode(events) == self.recorded:
            return None
        pairs = zip_longest(self.events(), events)
        return next((pair for pair in pairs if _facts(pair[0]) != _facts(pair[1])), None)


def _facts(event: Event | None) -> object:
    """An event without its prose, which a later release may word better."""
    fields = plain(event) or {}
    for part in (fields, fields.get("why", {})):
        part.pop("text", None)
    return fields


class Journal:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        self.length: int = database.execute("SELECT coalesce(max(id), 0) FROM batches").fetchone()[0]

    def append(self, runs: list[Run], events: list[Event], last_seq: int) -> None:
        commands, recorded = _COMMANDS.encode(runs), ENCODER.encode(events)
        self.length += 1
        row = self.length, last_seq, checksum(commands, recorded), commands, recorded
        self._database.execute("INSERT INTO batches VALUES (?, ?, ?, ?, ?)", row)

    def batches(self, after: int, through: int) -> Iterator[Batch]:
        """One query each, so that no read stays open while the server goes on writing."""
        for number in range(after + 1, through + 1):
            expected, *parts = self._row("checksum, commands, events", number)
            verify(f"batch {number}", expected, *parts)
            yield Batch(number, *parts)

    def batch_before(self, seq: int) -> int:
        """The last batch with no event after `seq`."""
        return bisect_right(range(1, self.length + 1), seq, key=self.seq_after)

    def seq_after(self, batch: int) -> int:
        return int(self._row("last_seq", batch)[0]) if batch else 0

    def save_snapshot(self, state: bytes) -> None:
        """Only two are kept: the first, where a replay starts, and the latest, where a restart does."""
        self._database.execute("DELETE FROM snapshots WHERE after_batch > 0")
        self._database.execute(
            "INSERT OR IGNORE INTO snapshots VALUES (?, ?, ?)", (self.length, checksum(state), state)
        )

    def snapshot(self, *, latest: bool) -> tuple[int, bytes] | None:
        """The number of batches before it, and the state."""
        order = "DESC" if latest else "ASC"
        row = self._database.execute(
            f"SELECT * FROM snapshots ORDER BY after_batch {order} LIMIT 1"
        ).fetchone()
        if row is None:
            if self.length:
                raise DamageError("its snapshots are missing")
            return None
        verify("a snapshot", *row[1:])
        if row[0] > self.length:
            raise DamageError(f"batch {self.length + 1} is missing")
        return row[0], row[2]

    def _row(self, columns: str, number: int) -> Any:
        row = self._database.execute(f"SELECT {columns} FROM batches WHERE id = ?", (number,)).fetchone()
        if row is None:
            raise DamageError(f"batch {number} is missing")
        return row

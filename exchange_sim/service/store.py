"""What the core needs of a store, and the store that keeps things in memory only."""

from collections import deque
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Protocol

from exchange_sim.engine.engine import Engine
from exchange_sim.model.commands import Command, Sender
from exchange_sim.model.errors import InputError
from exchange_sim.model.events import Event
from exchange_sim.settings.limits import Limits

#: Commands in a row from one sender, stamped with one time.
Run = tuple[datetime, Sender, list[Command]]


class StoreError(InputError):
    """The store cannot be read or written. Nothing more is acknowledged."""


class Durable(Protocol):
    """A gateway's own state, stored in the same transaction as the market's."""

    def changes(self) -> bytes | None:
        """What changed since the last call of this or of `snapshot`. Asked before every commit."""

    def snapshot(self) -> bytes:
        """The whole state. Earlier changes are then forgotten."""

    def restore(self, snapshot: bytes | None, changes: list[bytes]) -> None:
        """Called by `attach`, with the last snapshot and the changes since."""


class Store(Protocol):
    #: False if nothing outlives the process, in which case a `Durable` is never called.
    is_durable: bool
    folder: Path | None

    def recover(self, engine: Engine, *, real_time: datetime | None) -> list[Command]:
        """Bring a new engine to the stored state. Returns what the core must run first."""

    def attach(self, name: str, durable: Durable) -> None: ...

    def commit(self, runs: list[Run], events: list[Event]) -> None:
        """Keep a batch, with the messages and changes since the last one, or raise `StoreError`."""

    def events_since(self, seq: int) -> Iterator[Event]:
        """The events after `seq`, up to now. Raises `InputError` at once if some are no longer kept."""

    def append_messages(self, stream: str, first: int, messages: list[bytes]) -> None:
        """Keep sent messages numbered from `first` on, in place of any with that number or a higher one."""

    def read_messages(self, stream: str, first: int, last: int) -> Iterator[tuple[int, bytes]]:
        """Those still kept from `first` to `last`, with their numbers, committed yet or not."""

    def clear_messages(self, stream: str) -> None: ...

    def close(self) -> None: ...


class MemoryStore:
    """Keeps the latest `limits.history_events` events and `limits.history_bytes` of sent messages."""

    is_durable = False
    folder: Path | None = None

    def __init__(self, limits: Limits) -> None:
        self._events: deque[Event] = deque(maxlen=limits.history_events)
        self._room = limits.history_bytes
        self._streams: dict[str, deque[_Sent]] = {}
        self._runs: deque[tuple[str, _Sent]] = deque()  # of all streams, oldest first

    def recover(self, engine: Engine, *, real_time: datetime | None) -> list[Command]:
        return []

    def attach(self, name: str, durable: Durable) -> None:
        """Nothing outlives the process, so there is nothing to keep or restore."""

    def commit(self, runs: list[Run], events: list[Event]) -> None:
        self._events.extend(events)

    def events_since(self, seq: int) -> Iterator[Event]:
        if self._events and seq < self._events[0].seq - 1:
            raise InputError(
                f"since: events before seq {self._events[0].seq} are no longer kept; "
                "raise limits.history_events, or serve with --data"
            )
        return iter([each for each in self._events if each.seq > seq])

    def append_messages(self, stream: str, first: int, messages: list[bytes]) -> None:
        runs = self._streams.setdefault(stream, deque())
        while runs and runs[-1].first + len(runs[-1].messages) > first:
            del runs[-1].messages[max(first - runs[-1].first, 0) :]
            if not runs[-1].messages:
                runs.pop()
        runs.append(run := _Sent(first, messages))
        self._runs.append((stream, run))
        self._room -= run.size
        while self._room < 0:
            owner, oldest = self._runs.popleft()
            self._room += oldest.size
            if (runs_of_owner := self._streams.get(owner)) and runs_of_owner[0] is oldest:
                runs_of_owner.popleft()

    def read_messages(self, stream: str, first: int, last: int) -> Iterator[tuple[int, bytes]]:
        for run in [each for each in self._streams.get(stream, ()) if each.first <= last]:
            start = max(first - run.first, 0)
            yield from enumerate(run.messages[start : last - run.first + 1], run.first + start)

    def clear_messages(self, stream: str) -> None:
        self._streams.pop(stream, None)

    def close(self) -> None:
        self._events.clear()


class _Sent:
    """Messages with consecutive numbers."""

    __slots__ = ("first", "messages", "size")

    def __init__(self, first: int, messages: list[bytes]) -> None:
        self.first = first
        self.messages = list(messages)
        self.size = sum(map(len, messages)) + 40 * len(messages) + 200  # Python's own overhead counts too

"""Copies the write-ahead log into the file from a thread, so that the market need not wait for a sync."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from threading import Event, Thread

#: Events between two checkpoints: about 4 MB of log.
EVERY = 10_000


class Checkpoints:
    """Only a help. If the log still grows long, the writer checkpoints by itself, and meets any error too."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._work = 0
        self._wanted = Event()
        self._is_closed = False
        self._thread = Thread(target=self._run, name="checkpoints", daemon=True)
        self._thread.start()

    def note(self, work: int) -> None:
        self._work += work
        if self._work >= EVERY:
            self._work = 0
            self._wanted.set()

    def close(self) -> None:
        self._is_closed = True
        self._wanted.set()
        self._thread.join()

    def _run(self) -> None:
        while self._wanted.wait() and not self._is_closed:
            self._wanted.clear()
            with suppress(sqlite3.Error), closing(sqlite3.connect(self._path)) as database:
                database.executescript("PRAGMA synchronous = NORMAL; PRAGMA wal_checkpoint(PASSIVE)")
            if self._is_closed:  # it may have been set just before the flag was cleared
                return

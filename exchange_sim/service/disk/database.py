"""The store's file: its tables, its format version, and what goes wrong with it."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import msgspec

from exchange_sim.service.store import StoreError

FILE_NAME = "exchange.sqlite"
FORMAT = 1
APPLICATION_ID = 0x58534D31  # "XSM1", which tells our file from any other database
PAGE = 16_384
LONGEST_LOG = 32 << 20
CHECKED_WHOLE_UP_TO = 64 << 20  # bytes; a larger file would slow the start, and has its checksums

TABLES = """
CREATE TABLE batches (
    id INTEGER PRIMARY KEY, last_seq INTEGER NOT NULL, checksum INTEGER NOT NULL,
    commands BLOB NOT NULL, events BLOB NOT NULL
);
CREATE TABLE snapshots (after_batch INTEGER PRIMARY KEY, checksum INTEGER NOT NULL, state BLOB NOT NULL);
CREATE TABLE gateway_state (
    id INTEGER PRIMARY KEY, name TEXT NOT NULL, is_snapshot INTEGER NOT NULL, checksum INTEGER NOT NULL,
    state BLOB NOT NULL
);
CREATE TABLE messages (
    stream TEXT NOT NULL, first INTEGER NOT NULL, checksum INTEGER NOT NULL, run BLOB NOT NULL,
    UNIQUE (stream, first)
);
"""


class DamageError(Exception):
    """What was read is not what was written."""


def checksum(*parts: bytes) -> int:
    total = 0
    for part in parts:
        total = zlib.crc32(part, total)
    return total


def verify(what: str, expected: int, *parts: bytes) -> None:
    if not all(isinstance(part, bytes) for part in parts) or checksum(*parts) != expected:
        raise DamageError(f"{what} fails its checksum")


@contextmanager
def explained(folder: Path, doing: str) -> Iterator[None]:
    """Turn whatever the file does to us into a `StoreError` that says what to do."""
    try:
        yield
    except sqlite3.OperationalError as error:
        raise StoreError(
            f"{folder}: cannot {doing} the store: {error}; check the disk's space and the folder's rights"
        ) from None
    except (sqlite3.DatabaseError, DamageError, msgspec.DecodeError) as error:
        raise StoreError(
            f"{folder / FILE_NAME}: the store is damaged ({error}); "
            "restore a copy, or move it away to start afresh"
        ) from None
    except OSError as error:
        raise StoreError(f"{folder}: cannot {doing} the store: {error.strerror}") from None


def lock(folder: Path) -> sqlite3.Connection:
    """The system frees this lock however the process ends, so a kill leaves nothing stale."""
    if folder.exists() and not folder.is_dir():
        raise StoreError(f"{folder}: --data takes a folder, and this is a file")
    folder.mkdir(parents=True, exist_ok=True)
    holder = sqlite3.connect(folder / "lock", timeout=0, isolation_level=None)
    try:
        holder.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        holder.close()
        if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise
        raise StoreError(
            f"{folder}: another exchange-sim is using this folder; stop it, or choose another"
        ) from None
    return holder


def open_to_write(folder: Path) -> sqlite3.Connection:
    path = folder / FILE_NAME
    if not path.exists():
        _create(path)
    with _closed_on_error(sqlite3.connect(path, isolation_level=None)) as database:
        _check_format(database, path)
        if path.stat().st_size <= CHECKED_WHOLE_UP_TO:
            (verdict,) = database.execute("PRAGMA quick_check(1)").fetchone()
            if verdict != "ok":
                raise DamageError(verdict.splitlines()[-1])
        # NORMAL survives any kill of the process. Only a power cut can lose the latest commits.
        database.executescript(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = OFF; "
            f"PRAGMA wal_autocheckpoint = {LONGEST_LOG // PAGE}"
        )
        return database


def open_to_read(folder: Path) -> sqlite3.Connection:
    """Safe while a server is writing."""
    path = folder / FILE_NAME
    if not path.is_file():
        raise StoreError(f"{folder}: there is no recording here; serve --data writes one, as {FILE_NAME}")
    # With no log beside it the file is complete, and can be read without making one.
    mode = "mode=ro" if path.with_name(f"{FILE_NAME}-wal").exists() else "immutable=1"
    with _closed_on_error(sqlite3.connect(f"{path.resolve().as_uri()}?{mode}", uri=True)) as database:
        _check_format(database, path)
        return database


def _create(path: Path) -> None:
    """Under another name first, so that an empty file can only mean damage."""
    draft = path.with_suffix(".new")
    for stale in (draft, Path(f"{draft}-journal"), Path(f"{path}-wal"), Path(f"{path}-shm")):
        stale.unlink(missing_ok=True)
    with closing(sqlite3.connect(draft, isolation_level=None)) as database:
        database.executescript(
            f"PRAGMA page_size = {PAGE}; PRAGMA auto_vacuum = NONE; BEGIN; {TABLES} "
            f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT}; COMMIT;"
        )
    draft.rename(path)


def _check_format(database: sqlite3.Connection, path: Path) -> None:
    queries = "PRAGMA application_id", "PRAGMA user_version", "SELECT count(*) FROM sqlite_master"
    application, version, tables = (database.execute(query).fetchone()[0] for query in queries)
    if not tables and not version:
        raise DamageError("the file is empty")
    if application != APPLICATION_ID:
        raise StoreError(f"{path}: this database is not an exchange-sim store")
    if version > FORMAT:
        raise StoreError(
            f"{path}: the store has format {version}, newer than the {FORMAT} that this release reads; "
            "upgrade exchange-sim"
        )


@contextmanager
def _closed_on_error(database: sqlite3.Connection) -> Iterator[sqlite3.Connection]:
    try:
        yield database
    except BaseException:
        database.close()
        raise

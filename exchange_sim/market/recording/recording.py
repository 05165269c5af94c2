"""One or more CSV files as a single stream of rows in time order.

The files are read twice: once to check every row, so that a bad one is found before anything has been
played, and again to play. Neither reading keeps the rows in memory.
"""

import heapq
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from datetime import date, datetime, timedelta
from itertools import islice
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

import msgspec

from exchange_sim.market.recording.columns import check_mapping, spelled
from exchange_sim.market.recording.dialect import EPOCH, Answers
from exchange_sim.market.recording.rows import UNDATED, Row, RowReader
from exchange_sim.market.recording.sheet import Sheet
from exchange_sim.model.commands import Cancel, Order, Replace
from exchange_sim.model.errors import InputError, unknown
from exchange_sim.model.symbols import root_of
from exchange_sim.model.times import NEVER, market_day

#: Is told what share of the work is done, from 0 to 1.
Progress = Callable[[float], None]
REPORT_EVERY = 4096  # rows


class Recording(NamedTuple):
    """Files that have been checked, and what was learnt of them."""

    paths: tuple[Path, ...]
    answers: Answers
    #: Of times that name no date.
    day: date
    unsorted: set[Path]
    first: datetime
    last: datetime
    row_count: int
    roots: set[str]
    #: The series that it has orders in.
    ordered: set[str]
    #: By file, the headings that mean nothing to us. An order whose limit is among them is a market order.
    unread: dict[Path, list[str]]
    #: If set, the quotes and trades of all other series are passed over.
    only: set[str] | None = None

    def rows(self) -> Generator[Row, None, None]:
        """Rows of one instant come in the order of the files, and then of their lines."""
        streams = []
        for path in self.paths:
            reader = RowReader(Sheet(path, self.answers.columns), self.answers, self.day)
            streams.append((_sorted if path in self.unsorted else _as_written)(reader, self.only))
        yield from heapq.merge(*streams, key=attrgetter("time"))


def read_recording(paths: Sequence[Path], answers: Answers, progress: Progress | None = None) -> Recording:
    answers = msgspec.structs.replace(answers, columns=check_mapping(answers.columns))
    sheets = _open_sheets(paths, answers)
    day = next(filter(None, (_first_day(sheet, answers) for sheet in sheets)), UNDATED)
    size, done = sum(path.stat().st_size for path in paths), 0
    first, last, row_count, unsorted, roots, ordered = NEVER, EPOCH, 0, set(), set(), set()
    for sheet in sheets:
        latest = EPOCH
        for row in _as_written(RowReader(sheet, answers, day)):
            if row.time < latest:
                unsorted.add(sheet.path)
            first, latest = min(first, row.time), max(latest, row.time)
            for command in row.commands:
                if not isinstance(command, Cancel | Replace):
                    roots.add(root_of(command.symbol))
                if isinstance(command, Order):
                    ordered.add(command.symbol)
            row_count += 1
            if progress and not row_count % REPORT_EVERY:
                progress((done + sheet.bytes_read) / size)
        if latest == EPOCH:
            raise InputError(f"{sheet.path}: has no rows below its header")
        last, done = max(last, latest), done + sheet.path.stat().st_size
    unread = {sheet.path: sheet.unread for sheet in sheets if "id" in sheet.columns and sheet.unread}
    return Recording(tuple(paths), answers, day, unsorted, first, last, row_count, roots, ordered, unread)


def _first_day(sheet: Sheet, answers: Answers) -> date | None:
    """None if the file has only times of day, which shows in their following the day that is assumed."""
    readers = (RowReader(sheet, answers, day) for day in (UNDATED, UNDATED + timedelta(days=1)))
    times = {row.time for reader in readers for row in islice(_as_written(reader), 1)}
    return market_day(times.pop()) if len(times) == 1 else None


def _open_sheets(paths: Sequence[Path], answers: Answers) -> list[Sheet]:
    sheets = [Sheet(path, answers.columns) for path in paths]
    headings = [heading for sheet in sheets for heading in sheet.headings]
    for heading in answers.columns.values():
        if spelled(heading) not in map(spelled, headings):
            escaped = [repr(each)[1:-1] for each in headings]
            raise InputError(f"{paths[0]}: {unknown('heading', heading, escaped)}")
    for sheet in sheets:
        sheet.check_header()
    return sheets


def _as_written(reader: RowReader, only: set[str] | None = None) -> Iterator[Row]:
    return (reader.read(line, cells) for line, cells in reader.rows(only))


def _sorted(reader: RowReader, only: set[str] | None) -> Iterator[Row]:
    """For a file that is grouped by series. SQLite sorts it in a temporary file, in bounded memory."""
    import sqlite3

    encode, decode = msgspec.msgpack.encode, msgspec.msgpack.decode
    rows = ((reader.read(*each).time.isoformat(), each[0], encode(each[1])) for each in reader.rows(only))
    try:
        with closing(sqlite3.connect("")) as scratch:
            scratch.execute("CREATE TABLE rows (time, line, cells)")
            scratch.executemany("INSERT INTO rows VALUES (?, ?, ?)", rows)
            for line, cells in scratch.execute("SELECT line, cells FROM rows ORDER BY time, line"):
                yield reader.read(line, decode(cells))
    except sqlite3.OperationalError as error:
        raise InputError(
            f"{reader.sheet.path}: cannot be sorted by time in a temporary file: {error}"
        ) from None

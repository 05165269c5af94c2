"""One or more CSV files as a single stream of rows in time order.

The files are read twice: once to check every row, so that a bad one is found before anything has been
played, and again to play. Neither reading keeps the rows in memory.
"""

import heapq
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from datetime import datetime
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

import msgspec

from exchange_sim.market.recording.columns import check_mapping, spelled
from exchange_sim.market.recording.dialect import Answers
from exchange_sim.market.recording.rows import Row, RowReader
from exchange_sim.market.recording.sheet import Sheet
from exchange_sim.model.commands import Cancel, Order, Replace
from exchange_sim.model.errors import InputError, unknown
from exchange_sim.model.symbols import root_of
from exchange_sim.model.times import NEVER

#: Is told what share of the work is done, from 0 to 1.
Progress = Callable[[float], None]
REPORT_EVERY = 4096  # rows


class Recording(NamedTuple):
    """Files that have been checked, and what was learnt of them."""

    paths: tuple[Path, ...]
    answers: Answers
    unsorted: frozenset[Path]
    first: datetime
    last: datetime
    row_count: int
    order_count: int
    roots: frozenset[str]
    #: By file, the headings that mean nothing to us. An order whose limit is among them is a market order.
    unread: dict[Path, list[str]]

    def rows(self) -> Generator[Row, None, None]:
        """Rows of one instant come in the order of the files, and then of their lines."""
        readers = [RowReader(Sheet(path, self.answers.columns), self.answers) for path in self.paths]
        streams = [
            _sorted(each) if each.sheet.path in self.unsorted else _as_written(each) for each in readers
        ]
        yield from heapq.merge(*streams, key=attrgetter("time"))


def read_recording(paths: Sequence[Path], answers: Answers, progress: Progress | None = None) -> Recording:
    answers = msgspec.structs.replace(answers, columns=check_mapping(answers.columns))
    sheets = _open_sheets(paths, answers)
    size, done = sum(path.stat().st_size for path in paths), 0
    spans, unsorted, roots, row_count, order_count = [], set(), set(), 0, 0
    for sheet in sheets:
        first, last = NEVER, None
        for row in _as_written(RowReader(sheet, answers)):
            if last and row.time < last:
                unsorted.add(sheet.path)
            first, last = min(first, row.time), max(last or row.time, row.time)
            for command in row.commands:
                order_count += isinstance(command, Order)
                if not isinstance(command, Cancel | Replace):
                    roots.add(root_of(command.symbol))
            row_count += 1
            if progress and not row_count % REPORT_EVERY:
                progress((done + sheet.bytes_read) / size)
        if last is None:
            raise InputError(f"{sheet.path}: has no rows below its header")
        spans += [first, last]
        done += sheet.path.stat().st_size
    return Recording(
        tuple(paths),
        answers,
        frozenset(unsorted),
        min(spans),
        max(spans),
        row_count,
        order_count,
        frozenset(roots),
        {sheet.path: sheet.unread for sheet in sheets if "id" in sheet.columns and sheet.unread},
    )


def _open_sheets(paths: Sequence[Path], answers: Answers) -> list[Sheet]:
    sheets = [Sheet(path, answers.columns) for path in paths]
    headings = [heading for sheet in sheets for heading in sheet.headings]
    for heading in answers.columns.values():
        if spelled(heading) not in map(spelled, headings):
            raise InputError(
                f"{paths[0]}: {unknown('heading', heading, [repr(each)[1:-1] for each in headings])}"
            )
    for sheet in sheets:
        sheet.check_header()
    return sheets


def _as_written(reader: RowReader) -> Iterator[Row]:
    return (reader.read(line, cells) for line, cells in reader.sheet.rows())


def _sorted(reader: RowReader) -> Iterator[Row]:
    """For a file that is grouped by series. SQLite sorts it in a temporary file, in bounded memory."""
    import sqlite3

    encode, decode = msgspec.msgpack.encode, msgspec.msgpack.decode
    rows = ((reader.read(*each).time.isoformat(), each[0], encode(each[1])) for each in reader.sheet.rows())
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

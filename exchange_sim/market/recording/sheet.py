"""A CSV file as a spreadsheet may have saved it: any delimiter, a title above the header, empty rows."""

import csv
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TextIO

from exchange_sim.market.recording.columns import OPEN_END, Columns, fault_in, find_columns, spelled
from exchange_sim.model.errors import InputError
from exchange_sim.model.text_files import open_text

DELIMITERS = ",;\t|"
HEADER_WITHIN = 50  # lines
MAX_LINE = 65_536  # characters
_PACKED = {
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\x1f\x8b": "gzipped",
    b"\x28\xb5\x2f\xfd": "zstd data",
}

Cells = dict[str, str]


class Sheet:
    def __init__(self, path: Path, mapping: Mapping[str, str]) -> None:
        self.path = path
        self.columns: Columns = {}
        self.headings: list[str] = []
        self.bytes_read = 0
        self._header_line, self._delimiter = 0, ","
        self._check_is_text()
        self._find_header(mapping)

    def _check_is_text(self) -> None:
        if self.path.exists() and not self.path.is_file():
            raise InputError(f"{self.path}: is not a file; a recording is read twice, so it cannot be a pipe")
        with open_text(self.path) as file:
            head = bytes(file.buffer.read(4))
        if kind := next((name for mark, name in _PACKED.items() if head.startswith(mark)), None):
            raise InputError(f"{self.path}: is {kind}; unpack it, or save it as CSV")

    def _find_header(self, mapping: Mapping[str, str]) -> None:
        """The header is the line, and the delimiter the one, that gives the most known headings."""
        with open_text(self.path) as file:
            lines = list(islice(self._lines(file), HEADER_WITHIN))
        for number, line in enumerate(lines, 1):
            for delimiter in DELIMITERS:
                cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
                columns = find_columns(cells, mapping)
                if len(columns) > len(self.columns) or (not self.headings and len(cells) > 1):
                    self.columns, self.headings = columns, [each.strip() for each in cells]
                    self._header_line, self._delimiter = number, delimiter
        if not self.headings:
            raise InputError(f"{self.path}: has no header, such as time,symbol,bid,bid_qty,ask,ask_qty")

    @property
    def unread(self) -> list[str]:
        return [
            each for index, each in enumerate(self.headings) if each and index not in self.columns.values()
        ]

    def check_header(self) -> None:
        if fault := fault_in(self.columns, self.headings):
            raise InputError(f"{self.path}:{self._header_line}: {fault}")

    def _lines(self, file: TextIO) -> Iterator[str]:
        for number, line in enumerate(iter(partial(file.readline, MAX_LINE), ""), 1):
            if len(line) == MAX_LINE:
                raise InputError(f"{self.path}:{number}: the line is longer than {MAX_LINE:,} characters")
            if not number % 1024:
                self.bytes_read = file.buffer.tell()
            yield line

    def rows(self) -> Iterator[tuple[int, Cells]]:
        """Each row's line, and its cells by field. Empty cells are left out."""
        names = [spelled(each) for each in self.headings]
        is_open_ended = OPEN_END in names
        least, fields = max(self.columns.values()) + 1, list(self.columns.items())
        with open_text(self.path) as file:
            lines = islice(self._lines(file), self._header_line, None)
            reader = csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True, strict=True)
            line, width = self._header_line + 1, 0
            try:
                for row in reader:
                    if not self._is_filler(row):
                        width = width or len(row)
                        if len(row) < least or (not is_open_ended and _overflows(row, len(names), width)):
                            raise csv.Error(f"it has {len(row)} cells, and the header has {len(names)}")
                        yield line, {field: text for field, index in fields if (text := row[index].strip())}
                    line = self._header_line + reader.line_num + 1
            except csv.Error as error:
                raise InputError(f"{self.path}:{line}: the row cannot be read: {error}") from None

    def _is_filler(self, row: list[str]) -> bool:
        """An empty row, a comment, or the header again where two files were joined."""
        first = row[0].strip("\ufeff\x1a \t") if row else ""
        if not first:
            return not any(map(str.strip, row[1:]))
        if first.startswith("#"):
            return not any(map(str.strip, row[1:])) or self.columns["time"] == 0
        return first == self.headings[0] and [each.strip() for each in row[1:]] == self.headings[1:]


def _overflows(row: list[str], headings: int, first_row: int) -> bool:
    """Empty cells past the header are harmless in every row. In one alone, a comma has split a cell."""
    return len(row) > headings and (len(row) != first_row or any(map(str.strip, row[headings:])))

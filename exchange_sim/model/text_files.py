"""Users' text: read in the encodings that editors and spreadsheets save, and written with nothing lost."""

import codecs
import io
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from exchange_sim.model.errors import InputError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("windows-1252", _as_windows_1252)


def decode_stream(raw: BinaryIO) -> io.TextIOWrapper:
    """Text from a seekable stream, with any line ending read as a newline.

    A byte-order mark decides the encoding, and zero bytes give away UTF-16 that has none.
    Otherwise it is UTF-8, and a byte that cannot be UTF-8 is read as Windows-1252.
    """
    head = raw.read(4)
    raw.seek(0)
    encoding = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if encoding is None and 0 in head[:2]:
        encoding = "utf-16-be" if head[0] == 0 else "utf-16-le"
    if encoding is None:
        return io.TextIOWrapper(raw, "utf-8-sig", errors="windows-1252")
    return io.TextIOWrapper(raw, encoding, errors="replace")


def open_text(path: Path) -> io.TextIOWrapper:
    try:
        raw = path.open("rb")
        return decode_stream(raw if raw.seekable() else io.BytesIO(raw.read(1 << 26)))
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except ValueError:
        raise InputError(f"{quoted(path)} is not a file's name") from None


def read_text(path: Path, max_size: int) -> str:
    with open_text(path) as file:
        text = file.read(max_size + 1)
    if len(text) > max_size:
        raise InputError(f"{path}: is longer than the limit of {max_size:,} characters")
    return text


@contextmanager
def create_file(path: Path) -> Iterator[BinaryIO]:
    """A file to write, in a folder that is made if need be."""
    try:
        if not path.parent.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            yield file
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    with create_file(path) as file:
        file.write(text.encode(encoding, "replace"))


def check_outputs(outputs: Iterable[Path | None], inputs: Iterable[Path | None], cause: str) -> None:
    """Refuse an output that is, by any of its names, an input or an earlier output."""
    if not (wanted := list(filter(None, outputs))):
        return
    taken = {os.path.realpath(path) for path in inputs if path}
    for path in wanted:
        if (real := os.path.realpath(path)) in taken:
            raise InputError(printable(f"{path}: {cause}"))
        taken.add(real)


def printable(text: str) -> str:
    """Text that can steer no terminal and break no XML."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else each.encode("unicode_escape").decode() for each in text)

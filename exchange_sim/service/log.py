"""The server's log: structlog to standard error, as text on a terminal and as JSON lines elsewhere."""

import atexit
import contextlib
import queue
import sys
import threading
from collections import Counter
from collections.abc import Callable
from time import monotonic
from typing import Any, Literal, get_args

import structlog
from structlog.typing import EventDict, FilteringBoundLogger

LogLevel = Literal["debug", "info", "warning", "error"]
LEVELS: tuple[str, ...] = get_args(LogLevel)
_RANKS = {level: rank for rank, level in enumerate(LEVELS)}
MAX_WAITING_LINES = 20_000
WARNINGS_A_SECOND = 200  # of one kind, so that a client's flood of mistakes cannot crowd out other lines


class _Writer:
    """Writes from a thread, so that a full pipe costs log lines and never stops the market."""

    def __init__(self) -> None:
        self.level = "warning"
        self.lost = 0
        self.diversion: Callable[[str], None] | None = None
        self._second = 0
        self._warnings: Counter[str] = Counter()
        self._lines: queue.Queue[str | None] = queue.Queue(MAX_WAITING_LINES)
        self._thread: threading.Thread | None = None

    def start(self) -> None:
        if self._thread is None:
            self._thread = threading.Thread(target=self._run, name="log", daemon=True)
            self._thread.start()
            atexit.register(self._finish, self._thread)

    def has_room_for(self, warning: str) -> bool:
        if (second := int(monotonic())) != self._second:
            self._second, self._warnings = second, Counter()
        self._warnings[warning] += 1
        return self._warnings[warning] <= WARNINGS_A_SECOND

    def write(self, line: str) -> None:
        if self.diversion:
            self.diversion(line)
            return
        try:
            # Inside a user's own program, such as a test, lines come in their turn.
            self._lines.put_nowait(line) if self._thread else print(line, file=sys.stderr)
        except queue.Full:
            self.lost += 1

    debug = info = warning = error = write

    def _run(self) -> None:
        while (line := self._lines.get()) is not None:
            with contextlib.suppress(OSError, ValueError):  # nobody is listening any more
                # Unbuffered where possible: a thread stuck inside a buffer's lock aborts Python's exit.
                raw = getattr(getattr(sys.stderr, "buffer", None), "raw", None)
                raw.write(f"{line}\n".encode(errors="replace")) if raw else print(line, file=sys.stderr)

    def _finish(self, thread: threading.Thread) -> None:
        with contextlib.suppress(queue.Full):
            self._lines.put(None, timeout=1)
            thread.join(1)


def _filter(writer: _Writer, level: str, entry: EventDict) -> EventDict:
    if not is_logged(level):
        raise structlog.DropEvent
    if level == "warning" and not writer.has_room_for(entry["event"]):
        writer.lost += 1
        raise structlog.DropEvent
    if writer.lost:
        entry["lines_lost"], writer.lost = writer.lost, 0
    return entry


def _render(writer: Any, level: str, entry: EventDict) -> Any:
    if not _IS_TERMINAL:
        return _AS_JSON(writer, level, entry)
    entry["event"] = repr(entry["event"])[1:-1]  # users' text must not steer the terminal
    return _AS_TEXT(writer, level, entry)


def set_level(level: str) -> None:
    _WRITER.level = level


def write_in_background() -> None:
    """For a server that owns the process."""
    _WRITER.start()


def divert(write: Callable[[str], None] | None) -> None:
    """For whoever shares a screen with the log, and must choose where its lines fall. None ends it."""
    _WRITER.diversion = write


def is_logged(level: str) -> bool:
    return _RANKS[level] >= _RANKS[_WRITER.level]


_WRITER = _Writer()
_IS_TERMINAL = sys.stderr.isatty()
_AS_JSON = structlog.processors.JSONRenderer(default=str)
_AS_TEXT = structlog.dev.ConsoleRenderer(repr_native_str=True, sort_keys=False)

log: FilteringBoundLogger = structlog.wrap_logger(
    _WRITER,
    [
        _filter,
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper("iso"),
        structlog.processors.format_exc_info,
        _render,
    ],
    structlog.make_filtering_bound_logger(0),
).bind()

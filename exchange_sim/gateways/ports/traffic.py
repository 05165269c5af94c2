"""The record of every message in and out: the message log, each session's latest messages, and taps."""

from collections import defaultdict, deque
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO, Literal

from msgspec import Struct

from exchange_sim.gateways.ports.notation import PRINTABLE, Notation, Row, Summary
from exchange_sim.gateways.ports.stamps import stamp
from exchange_sim.model.errors import InputError
from exchange_sim.service.log import is_logged, log

RECENT = 200  # messages a session
RECENT_BYTES = 8192  # of each
BARE_BYTES = 12  # a BOE header with no body, such as a heartbeat
SESSION_BYTES = 256 * 1024  # of all of them
FILE_BYTES = 64 << 20  # then the file becomes `.1`, in place of the one before
LOG_BURST, LOG_RATE = 2000, 100  # messages, and messages a second, that the server's own log takes

Direction = Literal["in", "out"]
Recent = deque[tuple[float, Direction, bytes]]


class LoggedMessage(Struct, frozen=True):
    """A message as it crossed the wire, with any password masked. `time` is the real time."""

    session: str
    time: datetime
    direction: Direction
    raw: str  # a character for each byte
    notation: Notation

    @property
    def text(self) -> str:
        """On one line, and safe for a terminal."""
        return self.notation.line(self.raw.encode("latin-1")).decode()

    @property
    def rows(self) -> list[Row]:
        return self.notation.rows(self.raw.encode("latin-1"))

    @property
    def summary(self) -> Summary:
        return self.notation.summary(self.raw.encode("latin-1"))


class Traffic:
    """With no file, messages go to the server's log, as many as it can take without slowing the market."""

    def __init__(self, notation: Notation, file: str | None, folder: Path | None) -> None:
        """With no `file` from the settings, the log is in the store's `folder`, if there is one."""
        self._notation = notation
        self._setting = f"{notation.protocol}.log"
        path = Path(file) if file else folder and folder / self._setting
        self.taps: list[Callable[[LoggedMessage], None]] = []
        self._recent: defaultdict[str, Recent] = defaultdict(lambda: deque(maxlen=RECENT))
        self._file = _LogFile(path, notation) if path else None
        self._allowance, self._allowed_at, self._left_out = float(LOG_BURST), 0.0, 0

    def record(
        self, session: str, received: list[bytes], sent: list[bytes], now: float, *, known: bool
    ) -> None:
        """`session` is only a label, unless it is `known`."""
        if received:
            self._record(session, "in", received, now, known)
        if sent:
            self._record(session, "out", sent, now, known)

    def _record(
        self, session: str, direction: Direction, frames: list[bytes], now: float, known: bool
    ) -> None:
        if known:
            _keep(self._recent[session], direction, frames, now)
        if self._file:
            self._file.write(f"{stamp(now)} {session} {direction:3} ".encode("latin-1", "replace"), frames)
        elif is_logged("info"):
            self._log(session, direction, frames, now)
        for tap in self.taps:
            for each in frames:
                tap(self._logged(session, now, direction, each))

    def recent(self, session: str) -> list[LoggedMessage]:
        return [self._logged(session, *each) for each in self._recent.get(session, ())]

    def forget(self, session: str) -> None:
        self._recent.pop(session, None)

    def close(self) -> None:
        if self._file:
            self._file.close()

    def _log(self, session: str, direction: Direction, frames: list[bytes], now: float) -> None:
        self._allowance = min(self._allowance + max(now - self._allowed_at, 0) * LOG_RATE, LOG_BURST)
        self._allowed_at, name = now, self._notation.protocol.upper()
        if self._left_out and self._allowance >= LOG_RATE:
            cause = f"the server's log cannot keep up; set {self._setting} to a file, which takes them all"
            log.warning(f"{name} messages not logged", count=self._left_out, cause=cause)
            self._left_out = 0
        shown = [] if self._left_out else frames[: int(self._allowance)]
        self._allowance -= len(shown)
        self._left_out += len(frames) - len(shown)
        for each in shown:
            log.info(
                f"{name} {direction}",
                session=session,
                message=self._notation.line(each[:RECENT_BYTES]).decode(),
            )

    def _logged(self, session: str, now: float, direction: Direction, frame: bytes) -> LoggedMessage:
        time = datetime.fromtimestamp(now, UTC)
        return LoggedMessage(session, time, direction, frame.decode("latin-1"), self._notation)


def _keep(recent: Recent, direction: Direction, frames: list[bytes], now: float) -> None:
    has_long = False
    if len(frames) == 1 and len(frames[0]) <= BARE_BYTES:
        _forget_last(recent, direction, frames[0])
    for frame in frames[-RECENT:]:
        if len(frame) > SESSION_BYTES // RECENT:
            frame, has_long = frame[:RECENT_BYTES], True
        recent.append((now, direction, frame))
    if has_long:
        size = sum(len(frame) for *_, frame in recent)
        while size > SESSION_BYTES:
            size -= len(recent.popleft()[2])


def _forget_last(recent: Recent, direction: Direction, frame: bytes) -> None:
    """Of a run of BOE heartbeats only the latest stays, or two a second would soon be all there is."""
    for back in (-1, -2)[: len(recent)]:
        if recent[back][1:] == (direction, frame):
            del recent[back]
            return


class _LogFile:
    """One line a message. A disk that fails costs the log, and never the session."""

    def __init__(self, path: Path, notation: Notation) -> None:
        self._path = path
        self._notation = notation
        try:
            self._file: BinaryIO | None = path.open("ab", buffering=0)
            self._size = path.stat().st_size
        except OSError as error:
            raise InputError(f"{notation.protocol}.log: cannot write to {path}: {error.strerror}") from None

    def write(self, prefix: bytes, frames: list[bytes]) -> None:
        if not self._file:
            return
        prefix = prefix.translate(PRINTABLE)
        lines = (
            prefix + (b"\n" + prefix).join(map(self._notation.filed or self._notation.line, frames)) + b"\n"
        )
        try:
            self._size += self._file.write(lines)
            if self._size > FILE_BYTES and self._path.is_file():
                self._file.close()
                self._path.replace(f"{self._path}.1")
                self._file, self._size = self._path.open("ab", buffering=0), 0
        except OSError as error:
            name = self._notation.protocol.upper()
            log.error(f"{name} message log stopped", path=str(self._path), cause=error.strerror)
            self.close()

    def close(self) -> None:
        if self._file:
            self._file.close()
            self._file = None

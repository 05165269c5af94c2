"""A FIX session: two sequences of numbers that outlive any connection, and the messages that were sent."""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import chain

from exchange_sim.gateways.fix.faults import Faults
from exchange_sim.gateways.fix.framing import SOH, body_of, frame
from exchange_sim.gateways.fix.timestamps import stamp
from exchange_sim.model.commands import Sender
from exchange_sim.service.log import log
from exchange_sim.service.store import Store

PAGE = 500  # messages read from the store at a time

Clock = Callable[[], float]
Output = deque[bytes | Iterator[bytes]]  # a resend is produced only as fast as the client reads it

_NOT_RESENT = b""  # stands in the store for a session message or market data, which a gap fill replaces


def session_name(firm: str, sub_id: str) -> str:
    return f"{firm}/{sub_id}" if sub_id else firm


def route(sender: str, sender_sub: str, target: str, target_sub: str) -> str:
    """The header fields that say who is writing to whom."""
    fields = {49: sender, 56: target, 50: sender_sub, 57: target_sub}
    return "".join(f"{tag}={value}\x01" for tag, value in fields.items() if value)


class Session:
    """`touched` is the owner's list of sessions that have something to store or to write."""

    def __init__(self, name: str, store: Store, clock: Clock, touched: "dict[Session, None]") -> None:
        self.name = name
        self.firm, _, self.sub_id = name.partition("/")
        self.sender = Sender(self.firm, f"fix:{name}", operator=False)
        self.is_drop_copy = False
        self.route = ""
        self.next_in = 1
        self.next_out = 1
        self.output: Output | None = None  # that of the connection which is logged on
        self.faults = Faults()
        self._store = store
        self._clock = clock
        self._touched = touched
        self._unstored: list[bytes] = []
        self._stamp = ""

    def touch(self) -> None:
        self._touched[self] = None

    def report(self, kind: str, body: str) -> None:
        """Send an application message. If the client is away, it gets it by resend."""
        if self.faults.withholding:
            self.faults.withheld.append((self._clock() + self.faults.delay, (kind, body)))
            self.release()
        else:
            self.send(kind, body, keep=True)

    def release(self) -> None:
        """Send the withheld reports that are due."""
        for kind, body in self.faults.release(self._clock()):
            self.send(kind, body, keep=True)
        self.touch()

    def send(self, kind: str, body: str = "", keep: bool = False) -> None:
        if not self._unstored:  # the first of a batch, all of which leaves at one time
            self._stamp = stamp(self._clock())
            self._touched[self] = None
        data = frame(f"35={kind}\x0134={self.next_out}\x01{self.route}52={self._stamp}\x01{body}")
        self.next_out += 1
        self._unstored.append(data if keep else _NOT_RESENT)
        if self.output is not None:
            self.output.append(data)

    def store_sent(self) -> None:
        if self._unstored:
            self._store.append_messages(self.name, self.next_out - len(self._unstored), self._unstored)
            self._unstored = []

    def renumber(self, next_in: int, next_out: int) -> None:
        """Messages that had `next_out` or a higher number are forgotten."""
        self.store_sent()
        if next_out == 1:
            self._store.clear_messages(self.name)
        elif next_out < self.next_out:
            self._store.append_messages(self.name, next_out, [_NOT_RESENT])
        self.next_in, self.next_out = next_in, next_out
        self.touch()

    def resend(self, first: int, last: int) -> Iterator[bytes]:
        """Each kept message again, and one gap fill for each run of the others."""
        expected, found = first, 0
        for number, data in self._stored(first, last):
            found += 1
            if data:
                if number > expected:
                    yield self._gap_fill(expected, number)
                yield self._again(data)
                expected = number + 1
        if expected <= last:
            yield self._gap_fill(expected, last + 1)
        if lost := last - first + 1 - found:
            cause = f"{lost:,} of messages {first} to {last} were skipped, or are no longer kept"
            log.warning("FIX resend has gaps", session=self.name, cause=cause)

    def latest_reports(self, count: int) -> list[bytes]:
        """The last reports among the last `PAGE` messages, each marked as a possible duplicate."""
        stored = self._stored(max(self.next_out - PAGE, 1), self.next_out - 1)
        return [self._again(data) for _, data in stored if data and b"\x0135=3\x01" not in data][-count:]

    def _stored(self, first: int, last: int) -> Iterator[tuple[int, bytes]]:
        self.store_sent()
        return chain.from_iterable(self._pages(first, last))

    def _pages(self, first: int, last: int) -> Iterator[list[tuple[int, bytes]]]:
        # No read of the store stays open while a slow client takes its time.
        while found := next(self._store.read_messages(self.name, first, last), None):
            first = min(found[0] + PAGE, last + 1)
            yield list(self._store.read_messages(self.name, found[0], first - 1))
            if first > last:
                return

    def _again(self, data: bytes) -> bytes:
        header, _, rest = body_of(data).partition("\x0152=")
        kind, number, _ = header.split(SOH, 2)
        return frame(f"{kind}\x01{number}\x01{self.route}43=Y\x0152={stamp(self._clock())}\x01122={rest}")

    def _gap_fill(self, number: int, following: int) -> bytes:
        now = stamp(self._clock())
        header = f"35=4\x0134={number}\x01{self.route}43=Y\x0152={now}\x01122={now}\x01"
        return frame(f"{header}123=Y\x0136={following}\x01")

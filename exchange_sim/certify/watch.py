"""Waits on the client during a test, and fails the test if it meanwhile does what it should not."""

from collections.abc import Callable
from typing import TypeVar

from exchange_sim.certify.prompter import Prompter
from exchange_sim.certify.wire import MAX_MESSAGES, Seen, Wire
from exchange_sim.model.errors import quoted
from exchange_sim.model.times import duration_text
from exchange_sim.scenario.steps import Mismatch

T = TypeVar("T")
TRADING = ("D", "F", "G")
_COMPLAINTS = ("3", "j", "Q")  # Reject, BusinessMessageReject, DontKnowTrade


class Overdue(Mismatch):
    """A wait reached `--timeout`."""


class Watch:
    def __init__(self, wire: Wire, prompter: Prompter) -> None:
        #: While the test has the client away: how many logons it had made by then.
        self.away_since: int | None = None
        self._wire = wire
        self._prompter = prompter
        self._from: int | None = None  # the first message that the client answers for
        self._logons = self._back_at = 0

    def begin(self) -> None:
        """What came before may be left over from another test, and is not held against the client."""
        self._from = len(self._wire.messages)
        self.client_is_back()

    def let_client_go(self) -> None:
        self.away_since = self._wire.logons

    def client_is_back(self) -> None:
        self.away_since, self._logons, self._back_at = None, self._wire.logons, len(self._wire.messages)

    @property
    def messages(self) -> list[Seen]:
        return self._wire.messages[self._from :]

    async def until(self, ready: Callable[[], T | None], expected: str, hint: Callable[[], str] = str) -> T:
        def guarded() -> T | None:
            value = ready()
            self.check()
            return value

        try:
            return await self._prompter.until(guarded)
        except TimeoutError:
            late = f"none came within {duration_text(self._prompter.timeout)}"
            raise Overdue(expected, "; ".join(filter(None, [late, hint()]))) from None

    async def exchange_heartbeat(self) -> Seen:
        """The answer to a TestRequest, which shows that each side has read all that the other had sent."""
        wire, id, mark = self._wire, "", 0

        def answer() -> Seen | None:
            nonlocal id, mark
            if wire.is_withholding or not wire.is_logged_on:
                return None
            # A resend replaces the TestRequest with a gap fill, and a new connection never saw it.
            if not id or any(each.is_inbound and each.kind in ("2", "A") for each in wire.messages[mark:]):
                mark = len(wire.messages)
                id = wire.send_test_request()
            found = (each for each in wire.messages[mark:] if each.is_inbound and each.kind == "0")
            answers = (each for each in found if each.fields.get(112) == id)
            return next(filter(wire.has_acted_on, answers), None)

        expected = "a Heartbeat, in sequence, that answers the exchange's TestRequest"
        return await self.until(answer, expected, self._why_quiet)

    def check(self) -> None:
        wire = self._wire
        if len(wire.messages) > MAX_MESSAGES:
            raise Mismatch(f"at most {MAX_MESSAGES:,} FIX messages in one test", "there were more")
        if self._from is None:
            return
        for message in self.messages:
            if not message.is_taken:
                _check_message(message)
        if self.away_since is None and (not wire.is_logged_on or wire.logons != self._logons):
            logouts = [each for each in wire.messages[self._back_at :] if each.kind == "5"]
            who = "client" if logouts and logouts[0].is_inbound else "exchange"
            happened = f"the {who} sent a Logout{_text(logouts[0])}" if logouts else "the connection ended"
            raise Mismatch("the client to stay logged on", happened)

    def _why_quiet(self) -> str:
        if not self._wire.is_logged_on:
            return "the client is not logged on"
        if self._wire.is_withholding:
            return "the test is still holding reports back, and needs `inject: clear` first"
        last = next((each for each in reversed(self.messages) if each.is_inbound), None)
        return "the client has not filled a gap" if last and not self._wire.has_acted_on(last) else ""


def _check_message(message: Seen) -> None:
    if message.is_inbound and message.kind in TRADING:
        raise Mismatch(
            "no request that the test did not ask for",
            f"the client sent {message.name} (34={message.number})",
        )
    if message.is_inbound and message.kind in _COMPLAINTS:
        raise Mismatch(
            "the client to accept the exchange's messages", f"it sent {message.name}{_text(message)}"
        )
    if not message.is_inbound and message.kind == "3":
        raise Mismatch("valid FIX from the client", f"the exchange had to send a Reject{_text(message)}")


def _text(message: Seen) -> str:
    return f": {quoted(message.fields[58])}" if 58 in message.fields else ""

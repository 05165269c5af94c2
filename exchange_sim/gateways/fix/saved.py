"""The gateway's state in the store: each session's numbers and withheld reports, and the blotter."""

from sys import intern

from msgspec import Struct, msgpack

from exchange_sim.gateways.fix.blotter import Blotter, Ticket
from exchange_sim.gateways.fix.faults import Report
from exchange_sim.gateways.fix.reporter import Reporter
from exchange_sim.gateways.fix.roster import Roster
from exchange_sim.gateways.fix.session import Session


class _Numbers(Struct, array_like=True, gc=False):
    name: str
    route: str
    next_in: int
    next_out: int
    withheld: list[Report]


class _State(Struct, array_like=True, gc=False):
    """All of it, or what changed. Fields may be added at the end, with a default."""

    serial: int
    sessions: list[_Numbers]
    cleared: bool
    tickets: list[Ticket]


class Saved:
    """The store's `Durable`."""

    def __init__(self, roster: Roster, blotter: Blotter, reporter: Reporter) -> None:
        self.changed: dict[Session, None] = {}
        self._roster = roster
        self._blotter = blotter
        self._reporter = reporter
        self._encode = msgpack.Encoder().encode

    def changes(self) -> bytes | None:
        if self.changed or self._blotter.changed or self._blotter.was_cleared:
            return self._state(list(self.changed), list(self._blotter.changed.values()))
        return None

    def snapshot(self) -> bytes:
        return self._state(list(self._roster.sessions.values()), self._blotter.all())

    def _state(self, sessions: list[Session], tickets: list[Ticket]) -> bytes:
        numbers = [
            _Numbers(
                each.name, each.route, each.next_in, each.next_out, [held for _, held in each.faults.withheld]
            )
            for each in sessions
        ]
        cleared, self._blotter.was_cleared = self._blotter.was_cleared, False
        self.changed.clear()
        self._blotter.changed.clear()
        return self._encode(_State(self._reporter.serial, numbers, cleared, tickets))

    def restore(self, snapshot: bytes | None, changes: list[bytes]) -> None:
        decode, latest = msgpack.Decoder(_State).decode, dict[str, _Numbers]()
        for state in map(decode, [snapshot, *changes] if snapshot else changes):
            self._reporter.serial = state.serial
            latest |= {each.name: each for each in state.sessions}
            if state.cleared:
                self._blotter.clear()
            for ticket in state.tickets:
                ticket.echo = intern(ticket.echo)
                self._blotter.restore(ticket)
        self._blotter.was_cleared = False
        for name, numbers in latest.items():
            session = self._roster.named(name)
            session.route, session.next_in, session.next_out = (
                numbers.route,
                numbers.next_in,
                numbers.next_out,
            )
            for kind, body in numbers.withheld:  # the fault that withheld them did not survive
                session.report(kind, body)

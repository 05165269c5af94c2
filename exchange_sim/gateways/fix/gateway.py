"""The FIX acceptor: joins the sessions and their connections to the core."""

import asyncio
import time
from math import inf
from pathlib import Path

from msgspec import Struct

from exchange_sim.gateways.fix.blotter import Blotter
from exchange_sim.gateways.fix.connection import SHORTEST_WAIT, FixConnection
from exchange_sim.gateways.fix.desk import Desk
from exchange_sim.gateways.fix.injection import NEEDS_NO_LOGON, inject
from exchange_sim.gateways.fix.market_data import MarketData
from exchange_sim.gateways.fix.reporter import Reporter
from exchange_sim.gateways.fix.roster import Roster
from exchange_sim.gateways.fix.saved import Saved
from exchange_sim.gateways.fix.session import Session
from exchange_sim.gateways.fix.traffic import Recorded, Traffic
from exchange_sim.model.commands import Disconnect, Sender
from exchange_sim.model.events import Event
from exchange_sim.model.faults import Fault, SetSequence
from exchange_sim.service.core import Core
from exchange_sim.service.log import log


class SessionView(Struct):
    """How a session stands now."""

    name: str
    firm: str
    logged_on: bool
    drop_copy: bool
    next_in: int
    next_out: int
    faults: list[str]


class FixGateway:
    def __init__(self, core: Core) -> None:
        settings = core.settings.fix
        self.core = core
        self.connections: dict[FixConnection, None] = {}
        self.traffic = Traffic(_log_path(core))
        #: Each is given every message in or out, once it is stored and written.
        self.taps = self.traffic.taps
        self._roster = Roster(core.settings, core.store, time.time)
        self._blotter = Blotter(settings.finished_orders, durable=core.store.is_durable)
        self._reporter = Reporter(self._roster, self._blotter, restate=settings.restate)
        self._market_data = MarketData(core)
        self._desk = Desk(core, self._blotter, self._reporter, self._market_data)
        self._saved = Saved(self._roster, self._blotter, self._reporter)
        self._attached: dict[Session, FixConnection] = {}
        self._releases: dict[Session, asyncio.TimerHandle] = {}
        self._is_reading = False
        self.deliver = self._desk.deliver
        self.publish = core.publish
        core.store.attach("fix", self._saved)
        core.listeners.append(self._hear)
        core.handle(Fault, self._fault)
        core.handle(SetSequence, self._set_sequence)
        self.settle()

    def protocol(self) -> asyncio.Protocol:
        return FixConnection(self)

    def close(self) -> None:
        """Log every client out. Their orders stay, as they would if the process were killed."""
        self.publish()
        self._attached.clear()
        for timer in self._releases.values():
            timer.cancel()
        for connection in self.connections:
            connection.link.log_out("the exchange is shutting down")
            connection.link.drop()
            connection.pump()
        self.settle()
        self.core.flush()
        self.traffic.close()

    def sessions(self) -> list[SessionView]:
        return [
            SessionView(
                name=each.name,
                firm=each.firm,
                logged_on=each.output is not None,
                drop_copy=each.is_drop_copy,
                next_in=each.next_in,
                next_out=each.next_out,
                faults=each.faults.active(time.time()),
            )
            for each in self._roster.sessions.values()
        ]

    def recent(self, session: str) -> list[Recorded]:
        """A session's latest messages, oldest first."""
        return self.traffic.recent(session)

    # For connections

    def admit(self, firm: str, sub_id: str, password: str | None) -> Session:
        self.core.access.admit(firm, password)
        self.publish()
        session = self._roster.of(firm, sub_id)
        if (earlier := self._attached.get(session)) and earlier.link.is_over:
            self.part_with(earlier)
            self.publish()
        if session.is_drop_copy:
            for order in self.core.engine.orders(firm):
                self._reporter.adopt(order)
        return session

    def read(self, connection: FixConnection, data: bytes) -> None:
        link, self._is_reading = connection.link, True
        try:
            link.receive(data)
            self.publish()
        finally:
            self._is_reading = False
        if link.session and link.session not in self._attached:
            self._attached[link.session] = connection
            connection.logged_on()
        if link.session:
            link.session.touch()
        else:
            connection.pump()
        self.settle()
        if link.is_over:
            self.part_with(connection)

    def part_with(self, connection: FixConnection) -> None:
        """End what lasts only as long as a connection."""
        if (session := connection.link.session) and self._attached.get(session) is connection:
            connection.pump()
            del self._attached[session]
            log.info("FIX disconnected", session=session.name, peer=connection.peer)
            session.faults.silent_until = 0
            self._market_data.forget(session)
            if (
                self.core.settings.limits_of(session.firm).cancel_on_disconnect != "none"
                and not self.core.failure
            ):
                self.core.submit(Disconnect(), session.sender)
            self.settle()

    def settle(self) -> None:
        """Hand what the sessions have sent to the store, and to the sockets for after the commit."""
        touched = self._roster.touched
        while touched:
            session, _ = touched.popitem()
            if connection := self._attached.get(session):
                connection.pump()
            session.store_sent()
            self._saved.changed[session] = None
            if session.faults.withheld:
                self._release_later(session)

    def _hear(self, events: list[Event]) -> None:
        if self._roster.sessions:
            self._reporter.hear(events)
            self._market_data.hear(events)
            if not self._is_reading:
                self.settle()

    # Operators' commands

    def _fault(self, command: Fault, sender: Sender) -> None:
        self.publish()
        session = self._roster.lookup(command.session, create=command.kind in NEEDS_NO_LOGON)
        connection = self._attached.get(session)
        inject(command, session, connection.link if connection else None, time.time())
        log.info("FIX fault", session=session.name, kind=command.kind, by=sender.firm)
        self.settle()
        if connection and connection.link.is_over:
            self.part_with(connection)

    def _set_sequence(self, command: SetSequence, sender: Sender) -> None:
        self.publish()
        session = self._roster.lookup(command.session, create=True)
        if command.next_in or command.next_out:
            session.renumber(command.next_in or session.next_in, command.next_out or session.next_out)
        else:
            session.renumber(1, 1)
        log.info("FIX numbers set", session=session.name, next_in=session.next_in, next_out=session.next_out)
        self.settle()

    def _release_later(self, session: Session) -> None:
        if timer := self._releases.pop(session, None):
            timer.cancel()
        if (wait := session.faults.deadline - time.time()) < inf:
            loop = asyncio.get_running_loop()
            self._releases[session] = loop.call_later(max(wait, SHORTEST_WAIT), self._release, session)

    def _release(self, session: Session) -> None:
        session.release()
        self.settle()
        self.core.flush()


def _log_path(core: Core) -> Path | None:
    if core.settings.fix.log:
        return Path(core.settings.fix.log)
    return core.store.folder and core.store.folder / "fix.log"

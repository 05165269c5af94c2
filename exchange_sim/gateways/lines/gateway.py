"""Hands each event to the JSON-lines connections that may see it and want it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import chain, count
from typing import Any, TypeVar

from exchange_sim.gateways.lines.protocol import LinesConnection
from exchange_sim.gateways.lines.subscriptions import Subscriptions
from exchange_sim.model.codec import ENCODER
from exchange_sim.model.commands import Command
from exchange_sim.model.events import Channel, Event
from exchange_sim.service.core import Core

C = TypeVar("C", bound=Command)
Key = tuple[Channel, str | None, str]  # with the symbol and the firm, all that decides who gets an event


class LinesGateway:
    def __init__(self, core: Core) -> None:
        self.core = core
        self.connections: set[LinesConnection] = set()
        self.subscriptions: Subscriptions[LinesConnection] = Subscriptions(core)
        self.serial: Iterator[int] = count(1)
        self.is_closed = False
        self.handlers: dict[type, Callable[[Any, LinesConnection], None]] = {}
        self._by_firm: dict[str, list[LinesConnection]] = {}
        core.listeners.append(self._publish)

    def protocol(self) -> LinesConnection:
        return LinesConnection(self)

    def handle(self, kind: type[C], handler: Callable[[C, LinesConnection], None]) -> None:
        """Take a request whose answer goes to the connection that made it."""
        self.handlers[kind] = handler

    def add(self, connection: LinesConnection, firm: str) -> None:
        self._by_firm.setdefault(firm, []).append(connection)

    def remove(self, connection: LinesConnection) -> None:
        self.connections.discard(connection)
        self.subscriptions.remove_all(connection)
        if sender := connection.sender:
            self._by_firm[sender.firm].remove(connection)
            if not self._by_firm[sender.firm]:
                del self._by_firm[sender.firm]

    def close(self) -> None:
        """A shutdown is not the clients' disconnect, so it cancels nothing."""
        self.is_closed = True
        for connection in self.connections:
            connection.close()

    def _publish(self, events: list[Event]) -> None:
        if self._by_firm:
            self._publish_to_all(events) if self.subscriptions else self._publish_to_owners(events)

    def _publish_to_owners(self, events: list[Event]) -> None:
        """With no subscriber there is less to decide, and a load test spends its time here."""
        owned: defaultdict[str | None, list[Event]] = defaultdict(list)
        for event in events:
            owned[getattr(event, "firm", None)].append(event)
        for firm, own in owned.items():
            if firm and (connections := self._by_firm.get(firm)):
                data = ENCODER.encode_lines(own)
                for connection in connections:
                    connection.deliver(data)

    def _publish_to_all(self, events: list[Event]) -> None:
        """Connections that follow the same topics get the same bytes, which are built and held once."""
        places: defaultdict[Key, list[int]] = defaultdict(list)
        for place, event in enumerate(events):
            places[event.channel, getattr(event, "symbol", None), getattr(event, "firm", "")].append(place)
        followed: defaultdict[LinesConnection, list[Key]] = defaultdict(list)
        lines: dict[int, bytes] = {}
        for key, found in places.items():
            channel, symbol, firm = key
            if audience := self.subscriptions.audience(channel, symbol).union(self._by_firm.get(firm, ())):
                lines.update((place, ENCODER.encode(events[place]) + b"\n") for place in found)
                for connection in audience:
                    followed[connection].append(key)
        built: dict[tuple[Key, ...], bytes] = {}
        for connection, keys in followed.items():
            if (data := built.get(topics := tuple(keys))) is None:
                in_order = sorted(chain.from_iterable(map(places.__getitem__, keys)))
                data = built[topics] = b"".join(map(lines.__getitem__, in_order))
            connection.deliver(data)

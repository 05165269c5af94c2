"""Who follows which channel, for which series or classes."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

from exchange_sim.model.commands import Sender
from exchange_sim.model.connection import Subscribe, Unsubscribe
from exchange_sim.model.errors import InputError
from exchange_sim.model.events import Channel, Event
from exchange_sim.model.symbols import parse_scope, root_of
from exchange_sim.service.access import RefusedError
from exchange_sim.service.core import Core

EVERYTHING = ""
MAX_TOPICS = 50_000  # for each subscriber
Topic = tuple[Channel, str]
S = TypeVar("S", bound=Hashable)


class Subscriptions(Generic[S]):
    def __init__(self, core: Core) -> None:
        self._core = core
        self._by_channel: dict[Channel, dict[str, set[S]]] = {}
        self._topics: defaultdict[S, set[Topic]] = defaultdict(set)

    def __bool__(self) -> bool:
        return bool(self._by_channel)

    def add(self, subscriber: S, command: Subscribe, sender: Sender) -> list[Event]:
        """Returns the snapshots that the subscriber starts from."""
        if "orders" in command.channels and not sender.operator:
            raise RefusedError("the orders channel shows every firm's orders, and needs operator rights")
        scopes = self._scopes(command)
        own = self._topics[subscriber]
        topics = {(channel, scope) for channel in command.channels for scope in scopes} - own
        if len(own) + len(topics) > MAX_TOPICS:
            raise InputError(
                f"subscribe: a connection may follow {MAX_TOPICS:,} channels and symbols at most"
            )
        for channel, scope in topics:
            if channel not in self._by_channel:
                self._core.watch(channel)
            self._by_channel.setdefault(channel, {}).setdefault(scope, set()).add(subscriber)
        own |= topics
        return self._snapshots(command.channels, scopes)

    def remove(self, subscriber: S, command: Unsubscribe) -> None:
        scopes = self._scopes(command)
        self._drop(subscriber, [(channel, scope) for channel in set(command.channels) for scope in scopes])

    def remove_all(self, subscriber: S) -> None:
        self._drop(subscriber, list(self._topics[subscriber]))
        del self._topics[subscriber]

    def audience(self, channel: Channel, symbol: str | None) -> set[S]:
        """An event with no symbol is about everything, and one with a class about each of its series."""
        by_scope = self._by_channel.get(channel, {})
        if symbol and (root := root_of(symbol)) != symbol:
            scopes: Iterable[str] = (EVERYTHING, root, symbol)
        else:
            scopes = [scope for scope in by_scope if not symbol or root_of(scope) in (symbol, EVERYTHING)]
        return set().union(*(by_scope.get(scope, ()) for scope in scopes))

    def _drop(self, subscriber: S, topics: list[Topic]) -> None:
        own = self._topics[subscriber]
        for channel, scope in own.intersection(topics):
            own.remove((channel, scope))
            by_scope = self._by_channel[channel]
            by_scope[scope].remove(subscriber)
            if not by_scope[scope]:
                del by_scope[scope]
            if not by_scope:
                del self._by_channel[channel]
                self._core.unwatch(channel)

    def _scopes(self, command: Subscribe | Unsubscribe) -> list[str]:
        if command.symbols is None:
            return [EVERYTHING]
        scopes = list(dict.fromkeys(map(parse_scope, command.symbols)))
        if isinstance(command, Subscribe):
            for root in set(map(root_of, scopes)):
                self._core.engine.rules(root)  # a mistyped class would otherwise be silent for ever
        return scopes

    def _snapshots(self, channels: list[Channel], scopes: list[str]) -> list[Event]:
        """A series that is named gets its empty book even before it is listed."""
        if "book" not in channels:
            return []
        engine = self._core.engine
        groups = ([scope] if root_of(scope) != scope else engine.symbols(scope or None) for scope in scopes)
        return [engine.book(symbol) for symbol in dict.fromkeys(each for group in groups for each in group)]

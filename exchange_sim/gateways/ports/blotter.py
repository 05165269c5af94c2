"""What a gateway must remember of each order and the engine need not: its session, its sums, how it ended."""

from collections import defaultdict
from datetime import date
from typing import Generic, TypeVar

from msgspec import Struct

from exchange_sim.gateways.ports.fair_queue import FairQueue
from exchange_sim.model.commands import TimeInForce

FORGOTTEN = ""  # the status with which a ticket's removal is saved


class Ticket(Struct, array_like=True, gc=False):
    """An order, or a side of a quote. `echo`, `prices` and `working` are in the protocol's own form.

    Fields may be added at the end, with a default. A protocol adds its own in a subclass.
    """

    firm: str
    session: str  # empty for an order that came by another protocol
    id: str
    key: str  # the id or, for a quote, its symbol and side
    symbol: str
    tif: TimeInForce
    echo: str
    order_id: int = 0
    qty: int = 0
    leaves: int = 0
    prices: str = ""
    working: str = ""
    status: str = "0"
    filled: int = 0
    notional: int = 0  # in price units
    average: str = "0"
    unpriced: int = 0  # contracts that were filled before the gateway knew of the order
    carried: tuple[int, int] | None = None  # `filled` and `notional` when it was carried into this day
    is_done_for_day: bool = False
    is_owed: bool = False  # its session has yet to be told that it was carried


T = TypeVar("T", bound=Ticket)


class Blotter(Generic[T]):
    """Holds every open ticket, and `most_finished` of the others, and as many former ids.

    To make room, the firm that has most loses its oldest.
    """

    def __init__(self, most_finished: int, *, durable: bool) -> None:
        self.tickets: dict[int, T] = {}
        self.changed: dict[int, T] = {}  # since the store last asked
        self.was_cleared = False
        self.serial = 0  # of the last report that needed an id and had none from the exchange
        self.day: date | None = None  # the trading day, if any port follows it
        #: Order numbers by firm and an id that is no longer the order's, oldest first.
        self.former: dict[tuple[str, str], int] = {}
        self.new_former: list[tuple[str, str, int]] = []  # since the store last asked
        self._durable = durable
        self._by_key: defaultdict[str, dict[str, T]] = defaultdict(dict)  # by firm, then key
        self._finished = FairQueue[int]()
        self._former_ids = FairQueue[tuple[str, str]]()
        self._most_finished = most_finished

    def find(self, firm: str, key: str) -> T | None:
        return self._by_key[firm].get(key) if firm in self._by_key else None

    def known_as(self, firm: str, id: str) -> T | None:
        """The order that has this id or, failing that, had it."""
        return self.find(firm, id) or self.tickets.get(self.former.get((firm, id), 0))

    def remember(self, firm: str, id: str, order_id: int) -> None:
        self._add_former((firm, id), order_id)
        if len(self.former) > self._most_finished:
            self._forget_former()
        if self._durable:
            self.new_former.append((firm, id, order_id))

    def _add_former(self, key: tuple[str, str], order_id: int) -> None:
        if key not in self.former:
            self._former_ids.add(key[0], key)
        self.former[key] = order_id

    def _forget_former(self) -> None:
        """The oldest go. Those of live orders are spared, up to as many again."""
        for _ in range(min(len(self.former) - self._most_finished, 2)):
            order_id = self.former.pop(key := self._former_ids.pop())
            ticket = self.tickets.get(order_id)
            if ticket and ticket.leaves and len(self.former) < 2 * self._most_finished:
                self._add_former(key, order_id)

    def open(self, ticket: T) -> None:
        self.tickets[ticket.order_id] = self._by_key[ticket.firm][ticket.key] = ticket

    def note(self, ticket: T) -> None:
        """Every change to a ticket is followed by this."""
        if self._durable:
            self.changed[ticket.order_id] = ticket

    def rename(self, ticket: T, new_id: str) -> None:
        self._unlist(ticket)
        self.remember(ticket.firm, ticket.key, ticket.order_id)
        ticket.id = ticket.key = new_id
        self.open(ticket)

    def finish(self, ticket: T) -> None:
        self._finished.add(ticket.firm, ticket.order_id)
        if self._finished.size > self._most_finished and (
            oldest := self.tickets.pop(self._finished.pop(), None)
        ):
            self._unlist(oldest)

    def forget(self, ticket: T) -> None:
        ticket.status = FORGOTTEN
        self.note(ticket)
        self.tickets.pop(ticket.order_id, None)
        self._unlist(ticket)

    def clear(self) -> None:
        for each in (self.tickets, self.changed, self._by_key, self.former, self.new_former):
            each.clear()
        self._finished.clear()
        self._former_ids.clear()
        self.was_cleared = True

    def all(self) -> list[T]:
        """In an order that `restore` can follow."""
        finished = [self.tickets[each] for each in self._finished if each in self.tickets]
        return finished + [each for each in self.tickets.values() if each.leaves]

    def restore(self, ticket: T) -> None:
        if earlier := self.tickets.pop(ticket.order_id, None):
            self._unlist(earlier)
        if ticket.status == FORGOTTEN:
            return
        self.tickets[ticket.order_id] = ticket
        namesake = self.find(ticket.firm, ticket.key)
        if ticket.leaves or not (namesake and namesake.leaves):
            self.open(ticket)
        if not ticket.leaves and (not earlier or earlier.leaves):
            self.finish(ticket)

    def _unlist(self, ticket: T) -> None:
        own = self._by_key[ticket.firm]
        if own.get(ticket.key) is ticket:
            del own[ticket.key]

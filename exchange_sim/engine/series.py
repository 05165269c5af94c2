"""A series actor, and the class that it belongs to."""

from __future__ import annotations

from datetime import datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Literal

from msgspec import Struct

from exchange_sim.engine.book import NONE, Side
from exchange_sim.engine.calendar import Session
from exchange_sim.engine.order import LiveOrder, in_time_order
from exchange_sim.engine.protections.calm import calm_for
from exchange_sim.engine.tape import Tape
from exchange_sim.engine.ticks import ticks_for
from exchange_sim.model.events import State, Status, Why
from exchange_sim.model.prices import to_price
from exchange_sim.model.symbols import Option
from exchange_sim.settings.rules import Rules

if TYPE_CHECKING:
    from exchange_sim.engine.timers import Timer

Phase = Literal["closed", "queuing", "trading"]


class Market(Struct, frozen=True, gc=False):
    """The NBBO and last sale that an order is judged by, as prices. A missing bid is 0."""

    bid: int
    ask: int | None
    last_sale: int | None

    @staticmethod
    def of(bid: int, ask: int, last_sale: int | None) -> Market:
        """From the best rank on each side."""
        return Market(0 if bid == NONE else bid, None if ask == NONE else -ask, last_sale)

    @property
    def nbb(self) -> Decimal | None:
        return to_price(self.bid) if self.bid else None

    @property
    def nbo(self) -> Decimal | None:
        return None if self.ask is None else to_price(self.ask)

    def contra_price(self, side: Side) -> int | None:
        return self.ask if side.sign > 0 else self.bid or None

    def __str__(self) -> str:
        return f"{self.nbb or 'no bid'} x {self.nbo or 'no offer'}"


class OptionClass:
    def __init__(self, root: str, rules: Rules, session: Session, now: datetime) -> None:
        self.root = root
        self.follow(rules)
        self.series: dict[str, Series] = {}
        #: Today's hours or, after the close, the next business day's.
        self.session = session
        self.phase = self.phase_at(now)
        self.bell: Timer = []
        self.is_halted = False
        self.in_limit_state = False

    def follow(self, rules: Rules) -> None:
        self.rules = rules
        self.ticks = ticks_for(rules.ticks, rules.max_price)
        self.calm = calm_for(rules)

    def phase_at(self, now: datetime) -> Phase:
        return "closed" if now < self.session.queue else "queuing" if now < self.session.open else "trading"


class Series:
    """Owns one book with its stops and drill-throughs. It is only state: an idle one costs no time."""

    __slots__ = (
        *(
            "symbol",
            "option",
            "option_class",
            "tape",
            "rules",
            "ticks",
            "calm",
            "strike",
            "bids",
            "asks",
            "state",
            "is_halted",
        ),
        *("last_sale", "queue", "for_close", "not_open_because", "is_busy", "shown_nbbo"),
    )

    def __init__(self, option: Option, option_class: OptionClass, tape: Tape) -> None:
        self.symbol = option.symbol
        self.option = option
        self.strike = option.strike
        self.option_class = option_class
        self.tape = tape
        self.follow_class()
        self.bids, self.asks = Side(self, "buy"), Side(self, "sell")
        self.bids.contra, self.asks.contra = self.asks, self.bids
        self.is_halted = option_class.is_halted
        # One listed during trading has nothing to auction.
        self.state: State = (
            "open" if option_class.phase == "trading" and not self.is_halted else self.idle_state()
        )
        self.last_sale: int | None = None
        #: Orders and quotes that wait for an opening, by order id.
        self.queue: dict[int, LiveOrder] = {}
        self.for_close: dict[int, LiveOrder] = {}
        self.not_open_because = ""
        #: Whether a change here may set off more than itself. If not, a message need not be settled.
        self.is_busy = True
        self.shown_nbbo = (NONE, 0, NONE, 0)
        if tape.shows_book:
            self.bids.touched, self.asks.touched = {}, {}

    def follow_class(self) -> None:
        """Copies, to save a step on every order."""
        self.rules, self.ticks, self.calm = (
            self.option_class.rules,
            self.option_class.ticks,
            self.option_class.calm,
        )

    def market(self) -> Market:
        return Market.of(self.bids.national, self.asks.national, self.last_sale)

    def stir(self) -> None:
        """Have this series settled at the end of the present message."""
        self.is_busy = True
        self.tape.unsettled[self] = None

    def note_for_stops(self, price: int) -> None:
        for side in (self.bids, self.asks):
            if side.stops:
                side.sale = max(side.sale, side.sign * price)

    def idle_state(self) -> State:
        """Its state when it is not open."""
        return "closed" if self.option_class.phase == "closed" else "halted" if self.is_halted else "queuing"

    def become(self, state: State, why: Why | None = None) -> None:
        if state != self.state:
            self.state, self.not_open_because = state, ""
            self.tape.emit(Status, self.symbol, state, why)
            self.stir()

    def orders(self) -> list[LiveOrder]:
        """All that are live, wherever they wait, in time order."""
        found = [*self.queue.values(), *self.for_close.values()]
        for side in (self.bids, self.asks):
            found += [order for level in side.levels.values() for order in level.orders.values()]
            found += [order for _, _, order in side.stops]
        return sorted(found, key=in_time_order)

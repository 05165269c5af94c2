"""A series actor."""

from __future__ import annotations

from exchange_sim.engine.state.book import NONE, Side
from exchange_sim.engine.state.firm import Firm
from exchange_sim.engine.state.market import Market
from exchange_sim.engine.state.option_class import OptionClass
from exchange_sim.engine.state.order import LiveOrder, in_time_order
from exchange_sim.engine.state.safe_zone import ANY
from exchange_sim.engine.state.sequencer import Sequencer
from exchange_sim.model.events import State, Status, Why
from exchange_sim.model.symbols import Listing, Option


class Series:
    """Owns one book with its stops and drill-throughs. It is only state: an idle one costs no time."""

    __slots__ = (
        *("symbol", "option", "option_class", "sequencer", "rules", "ticks", "safe_zone", "safe_below"),
        *("bids", "asks", "state", "is_halted", "last_sale", "queue", "for_close", "not_open_because"),
        *(
            "all_or_none",
            "is_busy",
            "has_dependants",
            "shown_nbbo",
            "cboe_symbol",
            "unit",
            "closing_only",
            "listed_by",
            "session",
            "for_later",
        ),
    )

    def __init__(self, option: Option, option_class: OptionClass, sequencer: Sequencer) -> None:
        self.symbol = option.symbol
        self.option = option
        self.cboe_symbol, self.unit, self.closing_only = "", 0, False  # given when it is listed
        #: The firm whose share of the series it counts toward.
        self.listed_by: Firm | None = None
        self.option_class = option_class
        self.sequencer = sequencer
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
        #: Those that are not for the present session.
        self.for_later: dict[int, LiveOrder] = {}
        self.all_or_none: dict[int, LiveOrder] = {}
        self.not_open_because = ""
        #: Whether a change here may set off more than itself. If not, a message needs no follow-up.
        self.is_busy = True
        #: As `is_busy`, but not for a drill-through's sake: a view is shown, or an order waits on the market.
        self.has_dependants = True
        self.shown_nbbo = (NONE, 0, NONE, 0)
        if sequencer.shows_book:
            self.bids.touched, self.asks.touched = {}, {}

    def follow_class(self) -> None:
        """Copies, to save a step on every order."""
        option_class = self.option_class
        self.rules, self.ticks, self.safe_zone = (
            option_class.rules,
            option_class.ticks,
            option_class.safe_zone,
        )
        #: A rank that a limit must be behind to be in the safe zone.
        self.safe_below = self.option.strike if self.safe_zone.ends_at_strike else ANY
        self.session = option_class.trading_session
        if self.closing_only or self.session != "regular":
            self.safe_below = NONE

    @property
    def listing(self) -> Listing:
        return Listing(self.cboe_symbol, self.unit, self.closing_only)

    def market(self) -> Market:
        return Market.of(self.bids.national, self.asks.national, self.last_sale)

    def stir(self) -> None:
        """Have this series followed up at the end of the present message."""
        self.is_busy = self.has_dependants = True
        self.sequencer.stirred[self] = None

    def note_for_stops(self, price: int) -> None:
        for side in (self.bids, self.asks):
            if side.stops:
                side.sale = max(side.sale, side.sign * price)

    def idle_state(self) -> State:
        """Its state when it is not open."""
        return "closed" if self.option_class.phase == "closed" else "halted" if self.is_halted else "queuing"

    def tell_status(self, why: Why | None = None) -> None:
        self.sequencer.emit(Status, self.symbol, self.state, why, self.session)

    def become(self, state: State, why: Why | None = None) -> None:
        if state != self.state:
            self.state, self.not_open_because = state, ""
            self.tell_status(why)
            self.stir()

    def orders(self) -> list[LiveOrder]:
        """All that are live, wherever they wait, in time order."""
        found = [*self.queue.values(), *self.for_close.values(), *self.all_or_none.values()]
        found += self.for_later.values()
        for side in (self.bids, self.asks):
            found += [order for level in side.levels.values() for order in level.orders.values()]
            found += [order for _, _, order in side.stops]
            found += [auction.order for auction in side.auctions.values()]
        return sorted(found, key=in_time_order)

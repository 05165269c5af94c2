"""The depth view: all that the public may see of the market, order by order and change by change.

Like `book` and `nbbo` it is built only while someone watches, and has no `seq`. It names no firm, no size in
reserve and no waiting stop, so no feed can leak one. Prices are in units.
"""

from datetime import datetime

from msgspec import Struct

from exchange_sim.model.events import Liquidity, PublicEvent, State, TradingSession

#: A refill and a hidden trade take an id that is no order's: this plus the trade's own, so none comes twice.
OWN_IDS = 36**11


class SeriesChange(Struct, gc=False):
    symbol: str


class Listed(SeriesChange):
    cboe_symbol: str
    unit: int
    underlying: str
    closing_only: bool
    state: State
    session: TradingSession


class Delisted(SeriesChange):
    pass


class Shown(SeriesChange):
    """An order is displayed, behind those already at its price."""

    time: datetime
    order_id: int
    is_buy: bool
    price: int
    qty: int
    is_customer: bool


class Refilled(Shown):
    """The trade before took all that a reserve order showed, and it shows more."""


class Moved(Shown):
    """It stands for `Removed` and then `Shown`, with nothing between them. It is never a reserve order."""


class AllOrNone(Shown):
    """An all-or-none order stands at this price. It is no part of the best bid and offer."""


class Resized(SeriesChange):
    """An order shows another size, and keeps its place. After a trade this only confirms what is left."""

    order_id: int
    qty: int


class Removed(SeriesChange):
    """An order left the book. One that is re-priced is shown again within the same message."""

    order_id: int


class Executed(SeriesChange):
    """A trade, as its resting side had it. `order_id` is None if that side was not displayed."""

    order_id: int | None
    price: int
    qty: int
    exec_id: int
    liquidity: Liquidity
    auction_id: int | None = None
    is_iso: bool = False


class Broken(SeriesChange):
    """The trade whose resting side had this `exec_id` was busted."""

    price: int
    qty: int
    exec_id: int
    liquidity: Liquidity


class Outlook(SeriesChange):
    """What would happen if a waiting series opened now. A price that there is none of is 0."""

    price: int
    buy_qty: int
    sell_qty: int
    price_without_collar: int
    #: Why it could not open; empty if it could.
    obstacle: str
    composite_bid: int
    composite_ask: int


class Opened(SeriesChange):
    """The opening's trades are done, and what they left enters the book next."""


class Round(Struct, gc=False):
    """It is time to tell of the waiting series. The outlooks that may have changed came just before."""


class Cleared(Struct, gc=False):
    """The market was reset: nothing is listed, and the clock may have been set."""

    time: datetime


#: A time stands before the changes of each command and each timer.
Change = datetime | SeriesChange | Round | Cleared | PublicEvent

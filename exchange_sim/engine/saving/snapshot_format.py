"""The engine's state as users' stores hold it. Add fields only at the end, with defaults."""

from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

from msgspec import Raw, Struct

from exchange_sim.engine.state.firm import Block
from exchange_sim.engine.state.option_class import Phase, TradingDay
from exchange_sim.engine.state.scope import Scope
from exchange_sim.engine.state.step_up import Onward
from exchange_sim.model.commands import (
    Capacity,
    OnLock,
    PreventBy,
    PreventMatch,
    Reroute,
    Routing,
    Sessions,
    TimeInForce,
)
from exchange_sim.model.events import Filled, State, TradingSession
from exchange_sim.model.symbols import Listing
from exchange_sim.settings.settings import TradingHours

#: When it is due, and its place among those due together.
SavedTimer = tuple[datetime, int]


class Saved(Struct, array_like=True, gc=False):
    pass


class SavedInstructions(Saved):
    """Named as in `LiveOrder` and its `Terms`."""

    goal: int | None
    elected: bool
    is_quote: bool
    routing: Routing
    on_lock: OnLock
    prevent_match: PreventMatch | None
    stop: Decimal | None
    expire_at: datetime | None
    iso: bool
    display_qty: int | None
    min_qty: int | None
    efid: str | None = None
    group: int | None = None
    routing_firm: str | None = None
    prevent_by: PreventBy = "firm"
    trading_group: str | None = None
    reroute: Reroute | None = None
    is_one_sided: bool = False
    step_up: bool | None = None
    working: int | None = None
    all_or_none: bool = False
    display_range: int | None = None
    route_to: str | None = None
    sessions: Sessions = "regular"


class SavedOrder(Saved):
    firm: str
    id: str
    order_id: int
    origin: str
    qty: int
    leaves: int
    is_market: bool
    limit: int
    capacity: Capacity
    tif: TimeInForce
    stamp: int
    shown: int
    instructions: SavedInstructions | None
    expiry: SavedTimer | None


class SavedDrill(Saved):
    rank: int
    buffer: int
    period: timedelta
    began: str
    timer: SavedTimer
    orders: list[int]
    iteration: int
    is_idle: bool = False


class SavedStepUp(Saved):
    id: int
    order: SavedOrder
    onward: Onward
    timer: SavedTimer


class SavedSide(Saved):
    #: A rank with a list of `SavedOrder`, left encoded until its turn. A deep level is several of these.
    levels: list[tuple[int, Raw]]
    parked: list[SavedOrder]
    away: dict[str, tuple[int, int]]
    drill: SavedDrill | None
    held: list[int]
    held_against: tuple[int, ...]
    auctions: list[SavedStepUp] = []
    unseen: list[int] = []


class SavedSeries(Saved):
    symbol: str
    state: State
    is_halted: bool
    last_sale: int | None
    not_open_because: str
    bids: SavedSide
    asks: SavedSide
    listing: Listing | None = None
    listed_by: str | None = None


class SavedClass(Saved):
    root: str
    #: Only if an operator has changed them.
    rules: dict[str, Any] | None
    trading_day: TradingDay
    phase: Phase
    bell: SavedTimer
    is_halted: bool
    in_limit_state: bool
    trading_session: TradingSession = "regular"


class SavedMonitor(Saved):
    scope: str
    limit: dict[str, Any]
    fills: list[tuple[datetime, int, Decimal]]
    totals: tuple[int, int, Decimal]
    #: None in older stores, where only the settings can tell.
    is_imposed: bool | None = None


class SavedFirm(Saved):
    name: str
    monitors: list[SavedMonitor]
    #: Only in older stores: by class, or under "" for all.
    class_blocks: dict[str, Block]
    recent: list[datetime]
    blocks: list[tuple[Scope, Block]] = []
    is_operator: bool = True


class SavedVenue(Saved):
    settings: dict[str, Any]
    hours: TradingHours
    now: datetime
    seq: int
    order_id: int
    trade_id: int
    timer_serial: int
    classes: list[SavedClass]
    firms: list[SavedFirm]
    series: list[SavedSeries]
    trades: list[tuple[Filled, ...]]
    pinned: dict[str, Listing] = {}
    downtime: SavedTimer | None = None
    auction_id: int = 0

"""One side of a series' market: this book's displayed orders, and the away quotes beside them."""

from __future__ import annotations

from bisect import bisect_left, insort
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

from exchange_sim.engine.state.level_index import LevelIndex
from exchange_sim.model.commands import SideName
from exchange_sim.model.depth import Moved, Removed, Resized
from exchange_sim.model.prices import to_price

if TYPE_CHECKING:
    from exchange_sim.engine.state.drill import Drill
    from exchange_sim.engine.state.order import LiveOrder
    from exchange_sim.engine.state.series import Series
    from exchange_sim.engine.state.step_up import StepUp

#: The rank of a missing price. It is behind every real one, and no order reaches it.
NONE = -(10**9)
DEEP = 32


@dataclass(slots=True, eq=False, repr=False)
class Level:
    rank: int
    #: By order id, oldest first.
    orders: dict[int, LiveOrder]
    shown: int = 0
    index: LevelIndex | None = None

    @property
    def price(self) -> Decimal:
        return to_price(self.rank)

    def indexed(self) -> LevelIndex | None:
        """None for a level so shallow that passing over its orders is quicker."""
        if self.index is None and len(self.orders) >= DEEP:
            self.index = LevelIndex(self.orders.values())
        return self.index


class Side:
    __slots__ = (
        *("series", "sequencer", "name", "sign", "contra", "levels", "ranks", "best", "national", "touched"),
        *("away", "away_best", "drill", "stops", "sale", "held", "held_against", "unseen", "auctions"),
        "all_or_none_best",
    )
    contra: Side

    def __init__(self, series: Series, name: SideName) -> None:
        self.series = series
        self.sequencer = series.sequencer
        self.name = name
        self.sign = 1 if name == "buy" else -1
        self.levels: dict[int, Level] = {}
        #: Rising, so the best is last.
        self.ranks: list[int] = []
        self.best = NONE
        #: Each away market's rank and size, oldest first.
        self.away: dict[str, tuple[int, int]] = {}
        self.away_best = NONE
        #: This side of the NBBO.
        self.national = NONE
        self.drill: Drill | None = None
        #: Sorted so that the first to be elected is last.
        self.stops: list[tuple[int, int, LiveOrder]] = []
        #: The most aggressive sale since the stops were last examined.
        self.sale = NONE
        #: Orders displayed short of their price, and the contra side as it was when they were last tried.
        self.held: dict[int, LiveOrder] = {}
        self.held_against: tuple[int, ...] = ()
        #: Orders that trade at a price which the book does not show, and the auctions of some of them.
        self.unseen: dict[int, LiveOrder] = {}
        self.auctions: dict[int, StepUp] = {}
        #: No all-or-none order's limit is beyond this, which spares most orders a look at each.
        self.all_or_none_best = NONE
        #: While the book is watched: the levels that this message changed, with their sizes before it.
        self.touched: dict[int, int] | None = None

    # Prices

    @property
    def far_end(self) -> int:
        """A market order's limit."""
        ticks = self.series.ticks
        return ticks.largest if self.sign > 0 else -ticks.smallest

    def outward(self, rank: int) -> int:
        """Round to the more aggressive tick."""
        ticks = self.series.ticks
        return ticks.up(rank) if self.sign > 0 else -ticks.down(-rank)

    def inward(self, rank: int) -> int:
        """Round to the less aggressive tick."""
        ticks = self.series.ticks
        return ticks.down(rank) if self.sign > 0 else -ticks.up(-rank)

    # This book

    def add(self, order: LiveOrder, rank: int) -> Level:
        """Display an order behind those already at its price."""
        order.level = level = self.levels.get(rank) or self._open(rank)
        if self.touched is not None:
            self.touched.setdefault(rank, level.shown)
        order.shown = shown = (
            order.leaves if order.terms.display_qty is None else min(order.terms.display_qty, order.leaves)
        )
        level.orders[order.order_id] = order
        level.shown += shown
        if level.index is not None:
            level.index.add(order)
        if self.sequencer.depth is not None:
            self.sequencer.depth.show(order, level)
        return level

    def remove(self, order: LiveOrder, level: Level) -> None:
        if self.touched is not None:
            self.touched.setdefault(level.rank, level.shown)
        if self.sequencer.depth is not None:
            self.sequencer.depth.changes.append(Removed(self.series.symbol, order.order_id))
        order.level = None
        level.shown -= order.shown
        del level.orders[order.order_id]
        if level.index is not None:
            level.index.remove(order)
        if not level.orders:
            self._close(level.rank)

    def move(self, order: LiveOrder, level: Level, rank: int) -> None:
        """As `remove` and then `add`, with half the work. It is what most quotes and steps come to."""
        if self.touched is not None or level.index is not None or order.terms.display_qty is not None:
            self.remove(order, level)
            self.add(order, rank)
            return
        target = self.levels.get(rank)
        if target is None and len(level.orders) == 1:  # it takes its level along
            levels, ranks = self.levels, self.ranks
            del levels[level.rank], ranks[bisect_left(ranks, level.rank)]
            levels[rank] = level
            insort(ranks, rank)
            level.rank = rank
            level.shown = order.shown = order.leaves
            if ranks[-1] != self.best:
                self._set_best(ranks[-1])
        else:
            del level.orders[order.order_id]
            level.shown -= order.shown
            order.level = target = target or self._open(rank)
            order.shown = order.leaves
            target.orders[order.order_id] = order
            target.shown += order.leaves
            if target.index is not None:
                target.index.add(order)
            if not level.orders:
                self._close(level.rank)
            level = target
        if self.sequencer.depth is not None:
            self.sequencer.depth.show(order, level, Moved)

    def resize(self, order: LiveOrder, level: Level, shown: int) -> None:
        """Change what an order shows. It keeps its place."""
        if self.touched is not None:
            self.touched.setdefault(level.rank, level.shown)
        if (depth := self.sequencer.depth) is not None:
            depth.changes.append(Resized(self.series.symbol, order.order_id, shown))
        level.shown += shown - order.shown
        order.shown = shown
        if level.index is not None:
            level.index.resize(order)

    def _open(self, rank: int) -> Level:
        level = self.levels[rank] = Level(rank, {})
        insort(self.ranks, rank)
        if rank > self.best:
            self._set_best(rank)
        return level

    def _close(self, rank: int) -> None:
        ranks = self.ranks
        del self.levels[rank], ranks[bisect_left(ranks, rank)]
        if rank == self.best:
            self._set_best(ranks[-1] if ranks else NONE)

    def _set_best(self, best: int) -> None:
        self.best = best
        self.national = best if best > self.away_best else self.away_best
        if self.sequencer.trail is not None:
            self.sequencer.trail.moved[self.series] = None

    # Away markets

    def set_away(self, market: str, rank: int, qty: int) -> None:
        """A market keeps its turn for routing while its price stands. No size withdraws its quote."""
        if not qty or self.away.get(market, (rank,))[0] != rank:
            self.away.pop(market, None)
        if qty:
            self.away[market] = rank, qty
        self.away_best = max(self.away.values())[0] if self.away else NONE
        self._set_best(self.best)

    @property
    def has_undisplayed(self) -> bool:
        """Whether an order that reaches no displayed price on this side may trade all the same."""
        return bool(self.unseen or self.series.all_or_none)

    def top(self) -> tuple[int, int, int]:
        """All of this side that can hold a contra order short."""
        return self.away_best, self.best, self.levels[self.best].shown if self.ranks else 0

    def national_size(self) -> int:
        here = self.levels[self.best].shown if self.best == self.national != NONE else 0
        return here + sum(qty for rank, qty in self.away.values() if rank == self.national)

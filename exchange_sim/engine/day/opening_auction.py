"""The opening auction: one price within the collar, and who trades at it."""

from bisect import bisect_left
from collections import deque
from fractions import Fraction
from itertools import accumulate, groupby
from math import ceil, floor

from exchange_sim.engine.rules.protections import buy_put
from exchange_sim.engine.state.book import Side
from exchange_sim.engine.state.order import LiveOrder, in_time_order
from exchange_sim.engine.state.series import Series
from exchange_sim.engine.trading import risk_monitor
from exchange_sim.engine.trading.allocation import ALLOCATIONS, Shares
from exchange_sim.engine.trading.fills import fill, print_trade, tell_contra
from exchange_sim.model.prices import to_price


class Interest:
    """One side of the queue, reserves included."""

    def __init__(self, side: Side, queue: list[LiveOrder]) -> None:
        self.side = side
        self.orders = [order for order in queue if order.side is side]
        rising = sorted((_reach(order), order.leaves) for order in self.orders)
        self.ranks = [rank for rank, _ in rising]
        self._behind = [0, *accumulate(qty for _, qty in rising)]

    def at(self, price: int) -> int:
        """The contracts that are willing to trade at a price."""
        return self._behind[-1] - self._behind[bisect_left(self.ranks, self.side.sign * price)]

    def shown_at(self, price: int) -> int:
        """As `at`, without the reserves."""
        willing = (order for order in self.orders if _reach(order) >= self.side.sign * price)
        return sum(min(order.terms.display_qty or order.leaves, order.leaves) for order in willing)

    def share(self, price: int, volume: int) -> Shares:
        """Market orders first, then better prices, then the class's allocation."""
        allocate, shares = ALLOCATIONS[self.side.series.rules.allocation], []
        willing = [order for order in self.orders if _reach(order) >= self.side.sign * price]
        for order in willing:
            order.shown = order.leaves
        for _, equals in groupby(sorted(willing, key=_priority), _priority):
            if volume:
                shares += (found := allocate(equals, volume))
                volume -= sum(qty for _, qty in found)
        return shares


def run(series: Series, queue: list[LiveOrder], low: Fraction, high: Fraction) -> None:
    buys, sells = Interest(series.bids, queue), Interest(series.asks, queue)
    if (price := best_price(series, buys, sells, low, high)) is None:
        return
    volume = min(buys.at(price), sells.at(price))
    sellers = deque(sells.share(price, volume))
    for buyer, wanted in buys.share(price, volume):
        while wanted:
            seller, offered = sellers.popleft()
            qty = min(wanted, offered)
            if offered > qty:
                sellers.appendleft((seller, offered - qty))
            wanted -= qty
            pair = sorted((buyer, seller), key=in_time_order)
            fills = tuple(fill(each, to_price(price), qty, "opening") for each in pair)
            tell_contra(fills[0], pair[0], pair[1])
            tell_contra(fills[1], pair[1], pair[0])
            print_trade(series, price, to_price(price), qty, fills)
    # The auction is one event, so a risk limit takes hold only after it.
    risk_monitor.enforce(series.sequencer)


def best_price(series: Series, buys: Interest, sells: Interest, low: Fraction, high: Fraction) -> int | None:
    """Most volume, then least imbalance, then toward the side left over, then nearest the midpoint."""
    ticks, midpoint = series.ticks, (low + high) / 2
    # Volume changes only at a limit, so the best price is at or next to one of these.
    marks = {ceil(low), floor(high), floor(midpoint), ceil(midpoint), *map(abs, buys.ranks + sells.ranks)}
    near = {
        tick
        for mark in marks
        for tick in (ticks.down(mark - 1), ticks.down(mark), ticks.up(mark), ticks.up(mark + 1))
    }
    scores = {
        price: (min(buys.at(price), sells.at(price)), -abs(buys.at(price) - sells.at(price)))
        for price in near
        if low <= price <= high
    }
    top = max(scores.values(), default=(0, 0))
    if not top[0]:
        return None
    tied = sorted(price for price, score in scores.items() if score == top)
    if all(buys.at(price) > sells.at(price) for price in tied):
        return tied[-1]
    if all(buys.at(price) < sells.at(price) for price in tied):
        return tied[0]
    return min(tied, key=lambda price: abs(price - midpoint))


def _reach(order: LiveOrder) -> int:
    return buy_put.cap(order, order.limit) if order.price is None else order.limit


def _priority(order: LiveOrder) -> tuple[bool, int]:
    return order.price is not None, -order.limit

"""Orders that trade at a price which the book does not show: slid ones, and those in a step-up auction."""

from datetime import datetime

from exchange_sim.engine.state.book import Level
from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.state.step_up import Onward, StepUp
from exchange_sim.model.events import AuctionEnded


def work_at(order: LiveOrder, rank: int | None) -> None:
    """With None it trades only where it is displayed."""
    if rank is not None:
        order.side.unseen[order.order_id] = order
    elif order.working is not None:
        del order.side.unseen[order.order_id]
    order.working = rank


def levels_for(incoming: LiveOrder, reach: int) -> list[Level]:
    """Those within `reach`, best first."""
    side = incoming.side
    if reach < side.away_best:  # none works beyond the away quote that it locks
        return []
    levels: dict[int, Level] = {}
    for order in side.contra.unseen.values():
        rank = order.working
        assert rank is not None
        # This message may have brought it a better price, here or away, and not yet been followed up.
        if reach + rank >= 0 > side.best + rank and side.away_best + rank <= 0:
            if rank not in levels:
                levels[rank] = Level(rank, {})
            levels[rank].orders[order.order_id] = order
    return [levels[rank] for rank in sorted(levels, reverse=True)]


def begin_auction(order: LiveOrder, id: int, rank: int, onward: Onward, ends_at: datetime) -> None:
    """The order must stand nowhere."""
    side = order.side
    order.auction = side.auctions[id] = auction = StepUp(id, order, onward, [])
    auction.timer = side.sequencer.timers.set(ends_at, auction)
    order.shown = order.leaves
    work_at(order, rank)
    side.series.stir()


def end_auction(auction: StepUp) -> None:
    order = auction.order
    series = order.side.series
    del order.side.auctions[auction.id]
    order.auction = None
    work_at(order, None)
    series.sequencer.timers.cancel(auction.timer)
    series.sequencer.emit(AuctionEnded, series.symbol, auction.id, order.leaves)

"""Puts an order at a price: it trades with what it reaches there, and the rest is displayed."""

from exchange_sim.engine.rules.instructions import immediate, price_adjust, sliding
from exchange_sim.engine.rules.protections import buy_put
from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.trading.lifecycle import cancel
from exchange_sim.engine.trading.matching import match
from exchange_sim.engine.trading.unseen import work_at
from exchange_sim.model.events import Booked, Displayed, Repriced, Why
from exchange_sim.model.prices import to_price
from exchange_sim.model.reasons import PriceReason


def is_held_at(order: LiveOrder, protected: int) -> bool:
    """Trade up to the protected price. True if some is left whose limit is beyond it."""
    if order.limit > protected:
        return trade(order, protected)
    if trade(order, order.limit):
        book(order, order.limit, "limit")
    return False


def up_to_limit(order: LiveOrder, reason: PriceReason = "limit", why: Why | None = None) -> None:
    """With no protected price: trade up to the limit, and rest there if the order may rest."""
    if order.tif in ("ioc", "fok"):
        could_trade = immediate.trade_now(order, order.limit)
        if order.leaves:
            immediate.cancel_rest(order, could_trade, None)
    elif trade(order, order.limit):
        book(order, order.limit, reason, why)


def trade(order: LiveOrder, target: int) -> bool:
    """Trade an incoming order up to `target`. True if some is left that may be displayed there."""
    reach = _market_reach(order, target) if order.price is None else target
    match(order, reach)
    if order.leaves and reach != target:
        buy_put.stop(order, target)
    return order.leaves > 0


def book(order: LiveOrder, rank: int, reason: PriceReason, why: Why | None = None) -> None:
    """Display what an incoming order has left."""
    if lock := price_adjust.lock_at(order, rank):
        if lock.short is None:
            return cancel(order, lock.reason, lock.text, lock.explain(why))
        price_adjust.hold(order, lock)
        work_at(order, lock.working)
        rank, reason, why = lock.short, price_adjust.reason_for(order), lock.explain(why)
    order.side.add(order, rank)
    if lock or reason != "limit":
        order.firm.note_if_managed(order)
    if not order.is_quote:
        _tell(Booked, order, rank, reason, why)
    else:
        if lock:  # `quoted` has told of any other price
            _tell(Repriced, order, rank, reason, why)
        _lead(order, rank)
    order.stamp = order.side.sequencer.seq
    return None


def move(order: LiveOrder, target: int, reason: PriceReason, why: Why) -> None:
    """Re-price a displayed order. It gets a new timestamp, and trades with what it now reaches."""
    side, level = order.side, order.level
    assert level is not None
    sequencer = side.sequencer
    if target != level.rank and _moves_freely(order, target):
        _tell(Repriced, order, target, reason, why)
        side.move(order, level, target)
        order.stamp = sequencer.seq
        return
    side.series.stir()
    reach = _market_reach(order, target) if order.price is None else target
    rank = target if reach == target else side.inward(reach)
    lock = price_adjust.lock_at(order, reach)
    if order.goal is not None or lock:
        price_adjust.hold(order, lock)
    if lock and lock.short is not None:
        rank, reason, why = lock.short, price_adjust.reason_for(order), lock.explain(why)
    elif reach != target:
        why = buy_put.explain_cap(why, rank)
    ends = reach != target or (lock is not None and lock.short is None)
    trades = lock.lets_it_trade() if lock else reach + side.contra.national >= 0
    if rank != level.rank and (trades or not ends):
        work_at(order, lock.working if lock else None)
        _tell(Repriced, order, rank, reason, why)
    elif not trades and not ends:
        return  # held where it was
    side.remove(order, level)
    if not trade(order, target):
        return
    if lock and lock.short is None:
        cancel(order, lock.reason, lock.text, lock.explain(why))
    else:
        side.add(order, rank)
        order.stamp = sequencer.seq
        if order.is_quote:
            _lead(order, rank)


def _moves_freely(order: LiveOrder, target: int) -> bool:
    """The short way, for most steps: nothing at `target` trades with it or stops it, and nothing follows."""
    side = order.side
    series = side.series
    return not series.has_dependants and target + side.contra.national < 0 and target < series.safe_below


def would_move(order: LiveOrder, target: int) -> bool:
    """False if a displayed order is held just where `move` would leave it."""
    if order.level is None or (order.price is None and _market_reach(order, target) != target):
        return True
    lock = price_adjust.lock_at(order, target)
    return lock is None or lock.short != order.level.rank or lock.lets_it_trade()


def release_held(order: LiveOrder) -> None:
    """Move a held order on, if what it would have locked has given way."""
    if order.goal is not None and (why := price_adjust.release(order, order.goal)):
        move(order, order.goal, price_adjust.reason_for(order), why)
    if order.goal is not None:
        sliding.rework(order)


def _tell(kind: type[Displayed], order: LiveOrder, rank: int, reason: PriceReason, why: Why | None) -> None:
    working = None if order.working is None else to_price(order.working)
    sequencer = order.side.sequencer
    sequencer.seq = seq = sequencer.seq + 1
    # fmt: off
    sequencer.events.append(kind(
        sequencer.now, seq, order.firm.name, order.id, order.order_id, order.side.series.symbol,
        to_price(rank), order.leaves, reason, why, working,
    ))
    # fmt: on


def _market_reach(order: LiveOrder, target: int) -> int:
    """Short of `target` only for a put's strike. An order that is held short never gets as far as that."""
    cap = buy_put.cap(order, target)
    return target if cap != target and price_adjust.lock_at(order, cap) else cap


def _lead(quote: LiveOrder, rank: int) -> None:
    if drill := quote.side.drill:
        drill.lead = max(drill.lead, rank)

"""What happens to an incoming or elected order. `choose` is the rule reference's table, row by row."""

from collections.abc import Callable

from exchange_sim.engine.instructions import immediate
from exchange_sim.engine.lifecycle import cancel
from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.placement import book, trade
from exchange_sim.engine.protections import buy_put, drill_through, no_bid, wide_market
from exchange_sim.engine.series import Market
from exchange_sim.model.events import Why
from exchange_sim.model.reasons import PriceReason

Handling = Callable[[LiveOrder, Market], None]


def choose(order: LiveOrder, market: Market) -> Handling:
    """The first row that fits. Row 1, the entry checks, has been passed."""
    is_market = order.price is None
    if is_market and no_bid.becomes_limit(order, market):
        return as_limit_at_smallest_tick
    if order.iso:
        return unprotected
    has_no_contra = is_market and market.contra_price(order.side) is None
    if immediate.is_immediate(order):
        return refuse if has_no_contra else up_to_drill_through_price
    if order.side.drill is not None:
        return join_drill_through
    if wide_market.applies(order, market):
        return up_to_benchmark
    if has_no_contra:
        return refuse
    return up_to_drill_through_price


def enter(order: LiveOrder, market: Market) -> None:
    order.side.series.stir()
    choose(order, market)(order, market)


def as_limit_at_smallest_tick(order: LiveOrder, market: Market) -> None:
    _up_to_limit(order, "no_bid", no_bid.make_limit(order, market))


def unprotected(order: LiveOrder, market: Market) -> None:
    _up_to_limit(order, "limit", None)


def refuse(order: LiveOrder, market: Market) -> None:
    """For an order already accepted, such as a stop. A new one is rejected instead."""
    reason, why = no_bid.refusal(order, market)
    cancel(order, reason, why.text, why)


def join_drill_through(order: LiveOrder, market: Market) -> None:
    drill = order.side.drill
    assert drill is not None
    # It joins before it trades, or a risk limit could end the drill-through under it.
    if order.limit > drill.rank:
        drill.orders[order.order_id] = order
    if _is_held_at(order, drill.rank):
        drill_through.book_as_joined(order, drill)


def up_to_benchmark(order: LiveOrder, market: Market) -> None:
    rank = wide_market.benchmark(order.side, market)
    if _is_held_at(order, rank):
        pause = order.side.series.rules.wide_market.pause.at(market.bid)
        drill_through.start(
            order, rank, abs(rank), "wide_market", wide_market.explain(order, market, rank), pause
        )


def up_to_drill_through_price(order: LiveOrder, market: Market) -> None:
    """With no contra price there is none, and the order's own limit is all that holds it."""
    if (reference := market.contra_price(order.side)) is None:
        _up_to_limit(order, "limit", None)
    else:
        up_to_price_from(order, reference, lambda: drill_through.explain_price(order.side, market, reference))


def up_to_price_from(order: LiveOrder, reference: int, explain: Callable[[], Why]) -> None:
    """Trade up to one buffer beyond `reference`. The rest starts a drill-through there, or is cancelled."""
    side = order.side
    rank = drill_through.price_from(side, reference)
    if not immediate.is_immediate(order):
        if _is_held_at(order, rank):
            drill_through.start(order, rank, reference, "drill_through", explain())
        return
    target = min(order.limit, rank)
    reach = buy_put.cap(order, target) if order.price is None else target
    could_trade = immediate.trade_now(order, reach)
    if order.leaves and reach != target and target + side.contra.national >= 0:
        buy_put.stop(order, target)
    elif order.leaves:
        immediate.cancel_rest(order, could_trade, explain() if order.limit > rank else None)


def _is_held_at(order: LiveOrder, protected: int) -> bool:
    """Trade up to the protected price. True if some is left whose limit is beyond it."""
    if order.limit > protected:
        return trade(order, protected)
    if trade(order, order.limit):
        book(order, order.limit, "limit")
    return False


def _up_to_limit(order: LiveOrder, reason: PriceReason, why: Why | None) -> None:
    if order.tif in ("ioc", "fok"):
        could_trade = immediate.trade_now(order, order.limit)
        if order.leaves:
            immediate.cancel_rest(order, could_trade, None)
    elif trade(order, order.limit):
        book(order, order.limit, reason, why)

"""Drill-through protection: an order trades only so far through the market, and then goes on in steps."""

from collections.abc import Callable
from datetime import timedelta
from decimal import Decimal
from functools import lru_cache

from msgspec import structs

from exchange_sim.engine.rules import step_up
from exchange_sim.engine.rules.instructions import immediate, price_adjust
from exchange_sim.engine.rules.placing import book, is_held_at, move, trade, up_to_limit, would_move
from exchange_sim.engine.rules.protections import buy_put
from exchange_sim.engine.state.book import NONE, Side
from exchange_sim.engine.state.drill import Drill
from exchange_sim.engine.state.market import Market
from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.state.safe_zone import SafeZone
from exchange_sim.engine.state.step_up import Onward, StepUp
from exchange_sim.engine.trading.unseen import end_auction
from exchange_sim.model.events import Why
from exchange_sim.model.prices import to_price
from exchange_sim.model.reasons import PriceReason
from exchange_sim.model.times import duration_text
from exchange_sim.settings.rules import Rules


def safe_zone(rules: Rules) -> SafeZone:
    return SafeZone(reach=min(rules.drill_through.buffer.figures))


def protect(order: LiveOrder, market: Market) -> None:
    """With no contra price there is none, and the order's own limit is all that holds it."""
    if (reference := market.contra_price(order.side)) is None:
        up_to_limit(order)
    else:
        protect_from(order, reference, lambda: explain_price(order.side, market, reference))


def protect_from(order: LiveOrder, reference: int, explain: Callable[[], Why]) -> None:
    """Trade up to one buffer beyond `reference`. The rest starts a drill-through there, or is cancelled."""
    rank = price_from(order.side, reference)
    if step_up.applies(order, min(order.limit, rank)):
        step_up.expose(order, lambda: Onward(rank, "drill_through", explain(), reference))
    else:
        _protect_at(order, rank, reference, explain)


def _protect_at(order: LiveOrder, rank: int, reference: int, explain: Callable[[], Why]) -> None:
    side = order.side
    if not immediate.is_immediate(order):
        if is_held_at(order, rank):
            start(order, rank, reference, "drill_through", explain())
        return
    target = min(order.limit, rank)
    reach = buy_put.cap(order, target) if order.price is None else target
    could_trade = immediate.trade_now(order, reach)
    if order.leaves and reach != target and target + side.contra.national >= 0:
        buy_put.stop(order, target)
    elif order.leaves:
        immediate.cancel_rest(order, could_trade, explain() if order.limit > rank else None)


def price_from(side: Side, reference: int) -> int:
    """The drill-through price, as a rank: one buffer beyond a contra price, rounded outward."""
    return side.outward(side.sign * reference + side.series.rules.drill_through.buffer.at(reference))


def explain_price(side: Side, market: Market, reference: int, source: str = "") -> Why:
    buffer = side.series.rules.drill_through.buffer.at(reference)
    rank = price_from(side, reference)
    source = source or f"the national best {'offer' if side.sign > 0 else 'bid'}"
    figures = _sum(side.sign, side.sign * reference, buffer, rank)
    return Why(
        side.sequencer.cite("drill_through"),
        f"The drill-through price is {to_price(rank)}: {source}, {figures}.",
        nbb=market.nbb,
        nbo=market.nbo,
        reference=to_price(reference),
        buffer=to_price(buffer),
        drill_through_price=to_price(rank),
    )


def start(
    order: LiveOrder, rank: int, reference: int, reason: PriceReason, why: Why, pause: timedelta | None = None
) -> None:
    """Begin a drill-through at `rank`, with the buffer and period that the price `reference` looks up."""
    side = order.side
    rules = side.series.rules.drill_through
    began = f"began at {to_price(rank)}{', the benchmark price of a wide market' if pause else ''}"
    drill = Drill(side, rank, rules.buffer.at(reference), rules.period.at(reference), began, [])
    side.drill = drill
    side.series.stir()
    drill.wait_until(side.sequencer.now + (wait := pause or drill.period))
    drill.orders[order.order_id] = order
    if not price_adjust.lock_at(order, rank):
        why.text += (
            f" It waits there for {duration_text(wait)}, "
            f"then moves {to_price(drill.buffer)} every {duration_text(drill.period)} "
            f"{'until it is filled' if order.price is None else 'toward its limit'}."
        )
    why.buffer, why.drill_through_price = why.buffer or to_price(drill.buffer), to_price(rank)
    why.iteration, why.next_step = drill.iteration, drill.next_step
    book(order, rank, reason, why)


def join(order: LiveOrder, market: Market, *, may_expose: bool = True) -> None:
    """The running price holds whatever the NBBO is, and the timer is not touched."""
    drill = order.side.drill
    assert drill is not None
    # It joins before it trades, or a risk limit could end the drill-through under it.
    if order.limit > drill.rank:
        drill.orders[order.order_id] = order
        drill.wake()

    def onward() -> Onward:
        if order.limit <= drill.rank:
            return Onward(order.limit, "limit", None)
        text = (
            f"A drill-through is running on this side, so the order joins it at {to_price(drill.rank)}. "
            f"It {drill.began}, and is in iteration {drill.iteration}."
        )
        return Onward(drill.rank, "joined", _explain(drill, text, None))

    target = min(order.limit, drill.rank)
    if may_expose and step_up.applies(order, target):
        step_up.expose(order, onward)
    elif trade(order, target):
        book(order, target, (place := onward()).reason, place.why)


def go_on(auction: StepUp) -> None:
    """End a step-up auction. Its order goes on to where it was going, and routes on the way."""
    order, onward = auction.order, auction.onward
    end_auction(auction)
    order.side.series.stir()
    if onward.reference is None:
        why, drill = onward.why, order.side.drill
        if why and drill and why.next_step:  # a restart may have put it off
            why = structs.replace(why, next_step=drill.next_step)
        if trade(order, onward.rank):
            book(order, onward.rank, onward.reason, why)
    elif order.side.drill and not immediate.is_immediate(order):  # one has begun meanwhile
        join(order, order.side.series.market(), may_expose=False)
    else:
        protection = onward.why
        assert protection is not None
        _protect_at(order, onward.rank, onward.reference, lambda: protection)


def _outlives_its_auctions(drill: Drill) -> bool:
    """Before it moves, each of its orders that is exposed goes on to the price that it is leaving."""
    for auction in list(drill.side.auctions.values()):
        if auction.order.auction and auction.order.order_id in drill.orders:
            go_on(auction)
    return drill.side.drill is drill


def step(drill: Drill) -> None:
    """The period is over. The timer's due time is `now`, so the steps do not drift."""
    side, before = drill.side, drill.rank
    if side.auctions and not _outlives_its_auctions(drill):
        return None
    if (level := side.levels.get(before)) is None or level.orders.keys().isdisjoint(drill.orders.keys()):
        return _stand(drill)
    rank = side.outward(reach := before + drill.buffer)
    figures = _sum(side.sign, before, drill.buffer, rank)
    text = f"The drill-through moves to {to_price(rank)!s}: its last price, {figures}."
    return _advance(drill, reach, rank, "drill_through", text, before)


def follow_quote(drill: Drill) -> None:
    """A quote displayed beyond the drill-through, on its own side, draws it there at once."""
    lead, drill.lead = drill.lead, NONE
    if (rank := drill.side.inward(lead)) > drill.rank and _outlives_its_auctions(drill):
        text = (
            f"A quote at {to_price(lead)} is beyond the drill-through's {to_price(drill.rank)}, "
            f"so it moves to {to_price(rank)} at once and starts a new period."
        )
        _advance(drill, lead, rank, "followed_quote", text, lead)


def idle_if_stuck(drill: Drill) -> None:
    """A due time that would change nothing is not worth a timer. What can change that wakes it."""
    if drill.is_idle or len(drill.side.held) < len(drill.orders) or _lower_price(drill):
        return
    if not any(would_move(order, drill.rank) for order in reversed(drill.orders.values())):
        drill.idle()


def _lower_price(drill: Drill) -> int | None:
    """The contra price, if an order that came now would get a less aggressive drill-through price from it."""
    side = drill.side
    reference = side.series.market().contra_price(side)
    return reference if reference and price_from(side, reference) < drill.rank else None


def _stand(drill: Drill) -> None:
    """No order is displayed at the price, so nobody has had the chance to trade there."""
    side, series = drill.side, drill.side.series
    text = f"No step is taken, because every order in it was held short of {to_price(drill.rank)}."
    drill.wait_until(series.sequencer.now + drill.period)
    if reference := _lower_price(drill):
        drill.rank = price_from(side, reference)
        why = explain_price(side, series.market(), reference)
        why.text, why.iteration, why.next_step = f"{text} {why.text}", drill.iteration, drill.next_step
    else:
        why = _explain(drill, f"{text} That is still the drill-through price.", None)
    for order in list(drill.orders.values()):
        if order.leaves:
            move(order, drill.rank, "drill_through", why)


def _advance(drill: Drill, reach: int, rank: int, reason: PriceReason, text: str, reference: int) -> None:
    """Go to `rank`, which is `reach` on a tick."""
    drill.rank = rank
    drill.iteration += 1
    drill.wait_until(drill.side.sequencer.now + drill.period)
    text = f"{text} It {drill.began}, and this is iteration {drill.iteration}."
    why = _explain(drill, text, to_price(reference))
    for order in list(drill.orders.values()):
        if not order.leaves:  # an earlier order's trade tripped a risk limit
            continue
        if (end := _end_of_the_way(drill, order, reach)) is None:
            _step_order(order, rank, reason, why)
            continue
        drill.leave(order)
        ending = (
            "the order's limit" if order.price and end == order.limit else "the last price that it can have"
        )
        last = _explain(drill, f"{text} That reaches {ending}, {to_price(end)}.", why.reference)
        last.next_step = None
        _step_order(order, end, "limit", last)


def _step_order(order: LiveOrder, rank: int, reason: PriceReason, why: Why) -> None:
    if step_up.applies(order, rank):
        step_up.expose_on_step(order, Onward(rank, reason, why))
    else:
        move(order, rank, reason, why)


def _end_of_the_way(drill: Drill, order: LiveOrder, reach: int) -> int | None:
    """Where it leaves the drill-through, if it does. An operator may have changed the class's prices."""
    if order.price is not None and order.limit <= drill.rank + drill.buffer:
        return order.limit if order.limit <= max(reach, drill.rank) else None
    end = min(order.limit, order.side.far_end)
    return end if end <= drill.rank else None


def _explain(drill: Drill, text: str, reference: Decimal | None) -> Why:
    series = drill.side.series
    bid, ask = series.bids.national, series.asks.national
    return Why(
        series.sequencer.cite("drill_through"),
        text,
        nbb=None if bid == NONE else to_price(bid),
        nbo=None if ask == NONE else to_price(ask),
        reference=reference,
        buffer=to_price(drill.buffer),
        drill_through_price=to_price(drill.rank),
        iteration=drill.iteration,
        next_step=drill.next_step,
    )


@lru_cache(maxsize=4096)
def _sum(sign: int, start: int, buffer: int, result: int) -> str:
    text = f"{to_price(start)}, {'plus' if sign > 0 else 'less'} the buffer of {to_price(buffer)}"
    if result < start + buffer:
        return f"{text}, but no price is {'above' if sign > 0 else 'below'} {to_price(result)}"
    return text if result == start + buffer else f"{text}, rounded to a valid price"

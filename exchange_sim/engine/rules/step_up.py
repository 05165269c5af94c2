"""The step-up auction: an order that is marketable against an away quote is first exposed here at that price.

It is off the book meanwhile, and trades at once with whatever comes at that price or better. Afterwards it
goes on to where it was going, by `drill_through.go_on`.
"""

from collections.abc import Callable

from exchange_sim.engine.rules.protections import buy_put
from exchange_sim.engine.state.book import Level, Side
from exchange_sim.engine.state.market import Market
from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.state.refusal import Refusal
from exchange_sim.engine.state.step_up import Onward, StepUp
from exchange_sim.engine.trading import unseen
from exchange_sim.engine.trading.lifecycle import cancel, let_go
from exchange_sim.engine.trading.matching import match, take_level
from exchange_sim.model.events import AuctionStarted, Exposed, Repriced, Why
from exchange_sim.model.prices import to_price
from exchange_sim.model.times import duration_text


def applies(order: LiveOrder, target: int) -> bool:
    """Whether it meets an auction on its way to `target`, unless this book fills it first."""
    side = order.side
    if target + side.contra.away_best < 0 or not side.series.rules.step_up.enabled:
        return False
    if (
        order.terms.iso
        or order.tif == "fok"
        or order.terms.min_qty is not None
        or buy_put.forbids(side, target)
    ):
        return False
    return order.terms.step_up is not False if order.terms.routing == "route" else _has_opted_in(order)


def _has_opted_in(order: LiveOrder) -> bool:
    return order.terms.routing == "book_only" and order.terms.step_up is True


def expose(order: LiveOrder, onward: Callable[[], Onward]) -> None:
    """An incoming order takes what this book has up to the away price, and the rest is exposed there."""
    match(order, -order.side.contra.away_best, may_route=False)
    if order.leaves:
        _start(order, onward(), "It is marketable against")


def expose_on_step(order: LiveOrder, onward: Onward) -> None:
    """A drill-through takes a displayed order to an away quote."""
    side, price = order.side, to_price(onward.rank)
    assert order.level is not None
    if (
        side.contra.best >= side.contra.away_best
    ):  # it trades here first, and a move is told before its trades
        side.sequencer.tell(Repriced, order, price, order.leaves, onward.reason, onward.why)
    side.series.stir()
    side.remove(order, order.level)
    let_go(order)
    match(order, -side.contra.away_best, may_route=False)
    if order.leaves:
        _start(order, onward, f"The drill-through takes it to {price}, which reaches")


def _start(order: LiveOrder, onward: Onward, cause: str) -> None:
    side = order.side
    series, rank = side.series, -side.contra.away_best
    sequencer, market, price = series.sequencer, series.market(), to_price(rank)
    period = series.rules.step_up.period.at(abs(rank))
    ends_at = sequencer.now + period
    sequencer.auction_id = id = sequencer.auction_id + 1
    unseen.begin_auction(order, id, rank, onward, ends_at)
    text = (
        f"{cause} an away {'offer' if side.sign > 0 else 'bid'} of {price}, which this book does not match, "
        f"so it is first exposed here at that price for {duration_text(period)}."
    )
    why = Why(sequencer.cite("step_up_auction"), text, nbb=market.nbb, nbo=market.nbo, reference=price)
    sequencer.tell(Exposed, order, id, price, order.leaves, ends_at, why)
    order.stamp = sequencer.seq
    sequencer.emit(
        AuctionStarted, series.symbol, id, side.name, price, order.leaves, order.capacity == "C", ends_at
    )


def overtaken(side: Side) -> StepUp | None:
    """The oldest auction, if its price is not that of an away quote alone at the best any more."""
    auction = next(iter(side.auctions.values()))
    contra, rank = side.contra, auction.order.working
    return None if -contra.away_best == rank and contra.best < contra.away_best else auction


# Responses


def check_response(order: LiveOrder) -> None:
    side, terms = order.side, order.terms
    is_plain = order.price and order.tif in ("day", "ioc") and terms.routing != "post_only"
    if not is_plain or terms.iso or terms.stop is not None or terms.min_qty is not None:
        raise Refusal("bad_terms", "A response to an auction is a plain Day or IOC limit order.")
    if terms.auction_id in side.auctions:
        raise Refusal("bad_terms", f"Auction {terms.auction_id} is to {side.name}, and so is this response.")
    if terms.auction_id not in side.contra.auctions:
        raise Refusal("unknown_auction", f"No auction {terms.auction_id} is running in this series.")


def respond(response: LiveOrder, market: Market) -> None:
    """It trades with the order that it names or with nothing, and never rests."""
    assert response.terms.auction_id is not None
    contra = response.side.contra
    exposed = contra.auctions[response.terms.auction_id].order
    rank = exposed.working
    assert rank is not None
    price = to_price(rank)
    if response.limit + rank < 0:
        text = f"The response does not reach the auction's price of {price}."
    elif rank < contra.national:
        text = f"A trade at the auction's price of {price} would pass {to_price(contra.national)}."
    else:
        take_level(response, Level(rank, {exposed.order_id: exposed}))
        text = "The auction has no more for the response to trade with."
    if response.leaves:
        cite = contra.series.sequencer.cite("step_up_auction")
        cancel(response, "ioc", text, Why(cite, text, nbb=market.nbb, nbo=market.nbo, reference=price))

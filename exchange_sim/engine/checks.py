"""The entry checks that orders and replaces share, beyond the form of their fields."""

from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.protections import buy_put, fat_finger, market_width
from exchange_sim.engine.refusal import Refusal
from exchange_sim.engine.series import Market, Series
from exchange_sim.model.commands import MAX_QTY
from exchange_sim.model.times import eastern_text


def bad_qty(qty: int | None) -> Refusal:
    return Refusal(
        "bad_qty", f"The quantity must be from 1 to {MAX_QTY:,}, and is {'missing' if qty is None else qty}."
    )


def duplicate_id() -> Refusal:
    return Refusal("duplicate_id", "The firm has a live order with this id.")


def check_not_closed(series: Series) -> None:
    if series.state == "closed":
        queue = eastern_text(series.option_class.session.queue)
        raise Refusal("closed", f"The market is closed. Orders are taken from {queue}.")


def check_state(order: LiveOrder) -> None:
    series = order.side.series
    check_not_closed(series)
    if series.state == "open":
        if order.tif == "open":
            raise Refusal("not_queuing", "The series is open, so an order for the open comes too late.")
    elif order.tif in ("ioc", "fok"):
        raise Refusal(series.state, f"The series is {series.state}, so an IOC or FOK order cannot trade.")


def check_price(order: LiveOrder) -> None:
    """Stops and orders for the close meet a later market than this one, so they skip the checks on it."""
    side = order.side
    is_deferred = order.stop is not None or order.tif == "close"
    if order.price is not None:
        buy_put.check(side, order.limit)
        if order.limit + side.contra.national > 0 and not is_deferred:
            fat_finger.check(order)
    elif not is_deferred:
        if side.series.option_class.in_limit_state:
            raise Refusal(
                "limit_state", "The underlying is in a limit state, so market orders are not taken."
            )
        if side.series.state == "open":
            market_width.check(side, _market_without(order))


def _market_without(order: LiveOrder) -> Market:
    """An order that is being replaced is still displayed, and must not narrow the market that judges it."""
    side, level = order.side, order.level
    if level is None or level.rank != side.best or len(level.orders) > 1:
        return side.series.market()
    own, last_sale = max([side.away_best, *side.ranks[-2:-1]]), side.series.last_sale
    ranks = (own, side.contra.national) if side.sign > 0 else (side.contra.national, own)
    return Market.of(*ranks, last_sale)

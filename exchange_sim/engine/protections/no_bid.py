"""Market orders in a series with no bid or no offer."""

from typing import Literal

from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.series import Market
from exchange_sim.model.events import Why
from exchange_sim.model.prices import to_price


def becomes_limit(order: LiveOrder, market: Market) -> bool:
    """A market sell in a series that is all but worthless: no bid, and a low offer."""
    if order.side.sign > 0 or market.bid or market.ask is None:
        return False
    return market.ask <= order.side.series.rules.no_bid.max_offer.at(market.ask)


def make_limit(order: LiveOrder, market: Market) -> Why:
    assert market.ask is not None
    series = order.side.series
    order.price = to_price(order.limit)
    threshold = to_price(series.rules.no_bid.max_offer.at(market.ask))
    text = (
        f"There is no bid and the offer, {market.nbo}, is {threshold} or less, "
        f"so the market sell becomes a limit order at the smallest tick, {order.price}."
    )
    return Why(series.tape.cite("no_bid"), text, nbo=market.nbo, threshold=threshold)


def refusal(order: LiveOrder, market: Market) -> tuple[Literal["no_bid", "no_offer"], Why]:
    series = order.side.series
    why = Why(series.tape.cite("no_bid"), "", nbb=market.nbb, nbo=market.nbo)
    if order.side.sign > 0:
        why.text = "There is no offer for a market buy to trade with."
        return "no_offer", why
    why.text = "There is no bid for a market sell to trade with."
    if market.ask is not None:
        why.threshold = to_price(series.rules.no_bid.max_offer.at(market.ask))
        why.text += (
            f" The offer, {market.nbo}, is above {why.threshold}, so it does not become a limit order."
        )
    return "no_bid", why

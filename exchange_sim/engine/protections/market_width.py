"""Market order width: a market order is rejected when the NBBO is far too wide."""

from fractions import Fraction

from exchange_sim.engine.book import Side
from exchange_sim.engine.refusal import Refusal
from exchange_sim.engine.series import Market
from exchange_sim.model.events import Why
from exchange_sim.model.prices import exact_price, to_price


def check(side: Side, market: Market) -> None:
    series = side.series
    rules = series.rules.market_width
    # With no offer, or no bid for a sell, the no-bid and wide market rules decide.
    if not rules.enabled or market.ask is None or market.contra_price(side) is None:
        return
    width = market.ask - market.bid
    if width <= rules.min.at(market.bid):
        return
    midpoint = Fraction(market.bid + market.ask, 2)
    threshold = rules.threshold(midpoint, market.bid)
    if width > threshold:
        why = Why(
            series.tape.cite("market_width"),
            f"The market, {market}, is {to_price(width)} wide, which is more than {exact_price(threshold)} "
            f"({rules.in_words('the midpoint', market.bid)}).",
            nbb=market.nbb,
            nbo=market.nbo,
            width=to_price(width),
            threshold=exact_price(threshold),
            midpoint=exact_price(midpoint),
        )
        raise Refusal("market_width", why)

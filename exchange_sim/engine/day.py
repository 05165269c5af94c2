"""The trading day: a class's bells for queuing, the open, the orders for the close, and the close."""

from exchange_sim.engine.calendar import session_at
from exchange_sim.engine.halts import stop_trading
from exchange_sim.engine.lifecycle import cancel
from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.series import OptionClass, Series
from exchange_sim.engine.settle import settle
from exchange_sim.engine.venue import Venue


def ring(venue: Venue, option_class: OptionClass) -> None:
    """Bring a class in line with the clock. Changed hours take hold in the same way."""
    tape = venue.tape
    day, phase = option_class.session.day, option_class.phase
    option_class.session = session = session_at(tape.now, option_class.rules.hours, venue.hours)
    option_class.phase = option_class.phase_at(tape.now)
    tape.timers.cancel(option_class.bell)
    option_class.bell = tape.timers.set(session.next_bell(tape.now), option_class)
    closes = (
        venue.hours == "regular"
        and phase != "closed"
        and (session.day != day or option_class.phase == "closed")
    )
    if closes:
        option_class.is_halted = option_class.in_limit_state = False
    for series in list(option_class.series.values()):
        if closes:
            _close(series)
        elif session.day != day:
            series.last_sale = None
        if series.option.expiry < session.day:
            _expire(venue, series)
        elif series.state != "open":
            series.become(series.idle_state())
            series.stir()
        elif series.for_close:
            series.stir()
        if tape.unsettled:
            settle(tape)


def expire_order(order: LiveOrder) -> None:
    cancel(order, "expired", "The order reached its expiry time.")


def clear_away_market(series: Series) -> None:
    series.last_sale = None
    for side in (series.bids, series.asks):
        for market in list(side.away):
            side.set_away(market, 0, 0)
    series.stir()


def _close(series: Series) -> None:
    series.is_halted = False
    series.become("closed")
    for order in stop_trading(series):
        if not order.outlives_the_day:
            cancel(order, "close", "The market closed.")
        elif order.price is None and not order.is_waiting:
            cancel(order, "close", "The market closed, and a market order is not carried overnight.")
    clear_away_market(series)


def _expire(venue: Venue, series: Series) -> None:
    series.become("closed")
    for order in series.orders():
        cancel(order, "expired", f"The series expired on {series.option.expiry}.")
    clear_away_market(series)
    del venue.series[series.symbol], series.option_class.series[series.symbol]

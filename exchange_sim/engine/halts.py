"""Halts. A halt ends every drill-through, and trading starts again with an opening."""

from exchange_sim.engine.lifecycle import cancel, park, take_out
from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.series import Series
from exchange_sim.engine.venue import Venue
from exchange_sim.model.commands import Halt, Resume, Sender


def halt(venue: Venue, command: Halt, sender: Sender) -> None:
    for series in _mark(venue, command.symbol, halted=True):
        if series.state == "halted":
            for order in stop_trading(series):
                choice = order.firm.limits.cancel_on_halt
                if series.rules.halts.cancel_orders if choice is None else choice:
                    cancel(order, "halted", "The series was halted.")


def resume(venue: Venue, command: Resume, sender: Sender) -> None:
    _mark(venue, command.symbol, halted=False)


def stop_trading(series: Series) -> list[LiveOrder]:
    """Move the book into the queue, where each order waits at its own limit. Returns all live orders."""
    orders = series.orders()
    for order in orders:
        if order.level is not None:
            take_out(order)
            park(order)
    return orders


def _mark(venue: Venue, symbol: str, *, halted: bool) -> list[Series]:
    """Returns the series that this is news to."""
    option_class, scope = venue.scope(symbol)
    if option_class:
        option_class.is_halted = halted
    changed = [series for series in scope if series.is_halted != halted]
    for series in changed:
        series.is_halted = halted
        series.become(series.idle_state())
    return changed

"""A firm's commands over its own risk: limits, reset, mass cancel and cancel on disconnect."""

from exchange_sim.engine.firm import ALL
from exchange_sim.engine.lifecycle import cancel
from exchange_sim.engine.risk.monitor import Monitor
from exchange_sim.engine.venue import Venue
from exchange_sim.model.commands import Disconnect, MassCancel, ResetRisk, Sender, SetRisk
from exchange_sim.model.events import MassCancelled, Risk
from exchange_sim.model.symbols import parse_scope, root_of
from exchange_sim.settings.firms import RiskLimit


def set_risk(venue: Venue, command: SetRisk, sender: Sender) -> None:
    scope = _class_or_all(venue, command.symbol)
    limit = RiskLimit(
        scope or None, command.contracts, command.notional, command.executions, command.interval
    )
    firm = venue.firm(sender.firm)
    firm.monitors = [each for each in firm.monitors if each.scope != scope]
    if has_limit := bool(limit.contracts or limit.notional or limit.executions):
        firm.monitors.append(Monitor(scope, limit))
    text = f"Risk limits are {'set' if has_limit else 'lifted'} for {scope or 'all classes'}."
    venue.tape.emit(Risk, firm.name, scope or None, "set", text)


def reset_risk(venue: Venue, command: ResetRisk, sender: Sender) -> None:
    """A reset for the whole firm covers each class's limits and lock-outs too."""
    scope = _class_or_all(venue, command.symbol)
    firm = venue.firm(sender.firm)
    firm.blocks = {each: reason for each, reason in firm.blocks.items() if scope not in (ALL, each)}
    for monitor in firm.monitors:
        if scope in (ALL, monitor.scope):
            monitor.clear()
    venue.tape.emit(Risk, firm.name, scope or None, "reset", f"Risk is reset for {scope or 'all classes'}.")


def mass_cancel(venue: Venue, command: MassCancel, sender: Sender) -> None:
    if command.lock_out or command.symbol is None:
        scope = _class_or_all(venue, command.symbol)
    else:
        venue.option_class(root_of(scope := parse_scope(command.symbol)))
    firm = venue.firm(sender.firm)
    orders = [order for order in firm.live(scope) if not (command.keep_gtc and order.outlives_the_day)]
    for order in orders:
        cancel(order, "mass_cancel", "Cancelled by the firm's mass cancel.")
    if command.lock_out:
        firm.block(scope, "locked_out")
    venue.tape.emit(MassCancelled, firm.name, scope or None, len(orders), command.lock_out)


def disconnect(venue: Venue, command: Disconnect, sender: Sender) -> None:
    """Only what was sent through the connection that is gone."""
    which = command.cancel or venue.settings.limits_of(sender.firm).cancel_on_disconnect
    if which != "none" and (firm := venue.firms.get(sender.firm)):
        for order in firm.live():
            if order.origin == sender.origin and (which == "all" or not order.outlives_the_day):
                cancel(order, "disconnect", "The connection that sent it is gone.")


def _class_or_all(venue: Venue, symbol: str | None) -> str:
    return ALL if symbol is None else venue.class_named(symbol).root

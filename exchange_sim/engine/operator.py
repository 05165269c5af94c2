"""What an operator can do to a running exchange. Each raises `InputError` before it changes anything."""

from exchange_sim.engine import day, opening
from exchange_sim.engine.lifecycle import cancel
from exchange_sim.engine.series import OptionClass
from exchange_sim.engine.settle import settle
from exchange_sim.engine.timers import Timers
from exchange_sim.engine.venue import Venue
from exchange_sim.model import commands
from exchange_sim.model.commands import Sender
from exchange_sim.model.errors import InputError, quoted
from exchange_sim.model.events import Busted, Notice, Status, TradeBusted
from exchange_sim.model.symbols import parse_scope, root_of
from exchange_sim.settings.layers import changed_rules
from exchange_sim.settings.rules import Rules

MAX_CLASSES = 10_000


def list_series(venue: Venue, command: commands.ListSeries, sender: Sender) -> None:
    series = venue.series_named(command.symbol, by_operator=True)
    venue.tape.emit(Status, series.symbol, series.state)


def configure(venue: Venue, command: commands.Configure, sender: Sender) -> None:
    root = parse_scope(command.symbol)
    if root in venue.classes or root != root_of(root):
        option_class = venue.class_named(root)
        rules = changed_rules(option_class.rules, command.rules)
    elif len(venue.classes) < MAX_CLASSES:
        option_class = venue.add_class(root, rules := changed_rules(venue.settings.rules, command.rules))
    else:
        raise InputError(f"symbol: the exchange has {MAX_CLASSES:,} classes already")
    venue.tape.emit(Notice, root, "configured", f"An operator changed the rules for {root}.")
    follow_rules(venue, option_class, rules)


def follow_rules(venue: Venue, option_class: OptionClass, rules: Rules) -> None:
    """Live orders keep their prices, and a running drill-through its buffer and period."""
    option_class.follow(rules)
    for series in option_class.series.values():
        series.follow_class()
        series.bids.held_against = series.asks.held_against = ()
        series.stir()
    day.ring(venue, option_class)


def force_open(venue: Venue, command: commands.ForceOpen, sender: Sender) -> None:
    option_class, scope = venue.scope(command.symbol)
    if option_class is None and scope[0].state != "queuing":
        raise InputError(f"force_open: {scope[0].symbol} is {scope[0].state}, not queuing")
    for series in scope:
        if series.state == "queuing":
            opening.force_open(series)
            settle(venue.tape)


def bust(venue: Venue, command: commands.Bust, sender: Sender) -> None:
    """The contracts do not return to the orders, and the last sale stands."""
    tape = venue.tape
    fills = next(
        (pair for pair in tape.trades if any(each.exec_id == command.exec_id for each in pair)), None
    )
    if fills is None:
        raise InputError(
            f"bust.exec_id: {command.exec_id} is no standing fill of the last {tape.trades.maxlen:,} trades"
        )
    tape.trades.remove(fills)
    for fill in fills:
        order = fill.firm, fill.id, fill.order_id, fill.symbol
        tape.emit(Busted, *order, fill.exec_id, fill.trade_id, fill.side, fill.price, fill.qty)
    tape.emit(TradeBusted, fill.symbol, fill.price, fill.qty, fill.trade_id)


def force_cancel(venue: Venue, command: commands.ForceCancel, sender: Sender) -> None:
    firm = venue.firms.get(command.owner)
    if firm is None or command.id not in firm.orders:
        raise InputError(
            f"force_cancel: the firm {quoted(command.owner)} has no live order {quoted(command.id)}"
        )
    cancel(firm.orders[command.id], "operator", "Cancelled by the exchange.")


def limit_state(venue: Venue, command: commands.LimitState, sender: Sender) -> None:
    option_class = venue.class_named(command.symbol)
    option_class.in_limit_state = command.active
    root = option_class.root
    if command.active:
        text = f"{root} is in a limit state: market orders are rejected, and plain stops are held."
        venue.tape.emit(Notice, root, "limit_state", text)
    else:
        venue.tape.emit(Notice, root, "limit_state_ended", f"{root} is no longer in a limit state.")
        for series in option_class.series.values():
            series.stir()


def reset(venue: Venue, command: commands.Reset, sender: Sender) -> None:
    """Clients are told of every cancel, and numbers go on, so that none is ever used twice."""
    tape = venue.tape
    for series in venue.series.values():
        for order in series.orders():
            cancel(order, "reset", "The market was reset.")
        day.clear_away_market(series)
        series.state = "closed"  # so that settling only shows the empty market
    settle(tape)
    venue.classes, venue.series, venue.firms = {}, {}, {}
    tape.timers = Timers()
    tape.trades.clear()
    if command.start:
        tape.now = command.start.resolve(tape.now)
    venue.populate()
    tape.emit(Notice, None, "reset", "The market was reset.")

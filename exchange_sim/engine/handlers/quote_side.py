"""One side of a market maker's quote, however it was sent: book only, and outside the price protections."""

from decimal import Decimal
from typing import Literal

from exchange_sim.engine.rules import closing_only, entry_checks, firm_limits, table
from exchange_sim.engine.rules.instructions import sessions
from exchange_sim.engine.rules.placing import up_to_limit
from exchange_sim.engine.state.book import Side
from exchange_sim.engine.state.firm import Firm
from exchange_sim.engine.state.order import SESSIONS, LiveOrder
from exchange_sim.engine.state.refusal import Refusal
from exchange_sim.engine.state.sequencer import Sequencer
from exchange_sim.engine.state.terms import Terms, shared
from exchange_sim.engine.trading.lifecycle import cancel, cut, park
from exchange_sim.model.commands import MAX_QTY, Position, Quote, QuoteUpdate
from exchange_sim.model.events import Quoted, Rejected

Change = Literal["reduced", "replaced"] | None


def terms_of(command: Quote | QuoteUpdate) -> Terms:
    # fmt: off
    return shared(
        command.efid, command.group, command.routing, command.on_lock,
        command.prevent_match, command.prevent_by, command.trading_group, command.sessions,
    )
    # fmt: on


def is_size_cut(old: LiveOrder, price: Decimal | None, qty: int | None, terms: Terms) -> bool:
    """Only that keeps a side's priority."""
    return price == old.price and qty is not None and 0 < qty < old.leaves and old.terms == terms


def check_size(firm: Firm, side: Side, qty: int | None, terms: Terms) -> int:
    if qty is None or not 0 < qty <= MAX_QTY:
        raise entry_checks.bad_qty(qty)
    if terms.efid is not None:
        firm_limits.check_efid(firm, terms.efid)
    if firm.is_guarded:
        firm_limits.check(firm, side.series, qty, terms.efid, terms.group)
    return qty


def check_price(side: Side, limit: int, terms: Terms, tif: str, position: Position | None) -> None:
    """Needed only for a side that reaches the contra market, or whose series is not simply open."""
    series = side.series
    entry_checks.check_not_closed(series)
    sessions.check_is_in_time(series, series.session in SESSIONS[terms.sessions], tif)
    if series.closing_only:
        closing_only.check(position, "M", terms.routing, tif)
    table.check_quote(side, limit)


def new_side(firm: Firm, side: Side) -> LiveOrder:
    """A blank one, for `enter` to fill in."""
    sequencer = side.sequencer
    sequencer.order_id += 1
    return LiveOrder(firm, "", sequencer.order_id, "", side, 0, 0, None, 0, "M", "day", is_quote=True)


def moved(
    order: LiveOrder | None,
    price: Decimal | None,
    qty: int | None,
    terms: Terms,
    origin: str,
    id: str,
) -> bool:
    """The short way, for a side at its own price that takes a new price or size, and reaches nothing there.

    False if it is anything more, in which case nothing has changed.
    """
    if order is None or price is None or qty is None or not 0 < qty <= MAX_QTY:
        return False
    side, level = order.side, order.level
    series = side.series
    reading = series.ticks.known.get(price)
    if reading is None or level is None or level.rank != order.limit:
        return False
    if order.terms is not terms and order.terms != terms:
        return False
    limit = reading[side.sign]
    if limit + side.contra.national >= 0 or limit >= series.safe_below:
        return False
    if series.is_busy and (side.drill is not None or order.goal is not None or side.contra.has_undisplayed):
        return False
    sequencer = side.sequencer
    sequencer.seq = seq = sequencer.seq + 1
    order.origin = origin
    order.id = id
    change: Change
    if limit == order.limit and qty < order.leaves:
        order.qty = order.leaves = qty
        side.resize(order, level, qty)
        change = "reduced"
    else:
        order.qty = order.leaves = qty
        order.price = reading[0]
        order.limit = limit
        order.stamp = seq
        side.move(order, level, limit)
        change = "replaced"
    # fmt: off
    sequencer.events.append(Quoted(
        sequencer.now, seq, order.firm.name, id, order.order_id, series.symbol,
        side.name, reading[0], qty, change if order.is_one_sided else None, terms.efid, terms.group,
    ))
    # fmt: on
    return True


def enter(order: LiveOrder, price: Decimal, limit: int, qty: int, terms: Terms) -> Quoted:
    """Give a side that stands nowhere its new terms, and let it trade or rest."""
    side = order.side
    series = side.series
    sequencer = series.sequencer
    order.qty = order.leaves = qty
    order.price, order.limit, order.terms = price, limit, terms
    sequencer.seq = order.stamp = seq = sequencer.seq + 1
    # fmt: off
    quoted = Quoted(
        sequencer.now, seq, order.firm.name, order.id, order.order_id, series.symbol,
        side.name, price, qty, None, terms.efid, terms.group,
    )
    # fmt: on
    sequencer.events.append(quoted)
    if series.state != "open" or (series.session != "regular" and not order.is_in_session):
        park(order)
    elif (
        limit + side.contra.national < 0
        and side.drill is None
        and order.tif == "day"
        and not side.contra.has_undisplayed
    ):
        side.add(order, limit)
    else:
        up_to_limit(order)
    return quoted


def cut_to(order: LiveOrder, qty: int, **named: object) -> None:
    cut(order, order.leaves - qty)
    order.qty = qty
    sequencer = order.side.sequencer
    sequencer.tell(
        Quoted,
        order,
        order.side.name,
        order.price,
        qty,
        efid=order.terms.efid,
        group=order.terms.group,
        **named,
    )


def reject(
    sequencer: Sequencer, firm: Firm, id: str, symbol: str, refusal: Refusal, old: LiveOrder | None
) -> None:
    """The side that it would have replaced goes too."""
    sequencer.order_id += 1
    sequencer.emit(Rejected, firm.name, id, sequencer.order_id, symbol, **refusal.cause())
    if old is not None and old.leaves:
        cancel(old, "withdrawn", "The quote that was to replace it was rejected.")

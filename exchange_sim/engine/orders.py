"""New orders and cancels: the exchange's busiest path."""

from decimal import Decimal

from exchange_sim.engine import checks, entry
from exchange_sim.engine.firm import Firm
from exchange_sim.engine.instructions.terms import take_instructions
from exchange_sim.engine.lifecycle import cancel, park
from exchange_sim.engine.matching import match
from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.protections import no_bid
from exchange_sim.engine.refusal import Refusal
from exchange_sim.engine.risk import firm_limits
from exchange_sim.engine.venue import Venue
from exchange_sim.model.commands import MAX_QTY, Cancel, Order, Sender
from exchange_sim.model.events import Accepted, Booked, CancelRejected, Rejected

NO_SUCH_ORDER = "The firm has no live order with this id."


def new_order(venue: Venue, command: Order, sender: Sender) -> None:
    firm = venue.firms.get(sender.firm) or venue.firm(sender.firm)
    tape = venue.tape
    tape.order_id = order_id = tape.order_id + 1
    id, qty, capacity, tif = command.id, command.qty, command.capacity, command.tif
    series = venue.series.get(command.symbol)
    try:
        series = series or venue.series_to_trade(command.symbol)
        side = series.bids if command.side == "buy" else series.asks
        if firm.is_guarded:
            firm_limits.check(firm, series, qty)
        if id in firm.orders or not 0 < qty <= MAX_QTY or len(firm.orders) >= venue.max_open_orders:
            raise _first_fault(venue, firm, command)
        if command.price is None:
            limit, price = side.far_end, None
        else:
            reading = series.ticks.known.get(command.price) or series.ticks.read(command.price)
            limit, price = reading[side.sign], reading[0]
        order = LiveOrder(firm, id, order_id, sender.origin, side, qty, qty, price, limit, capacity, tif)
        if (
            tif != "day"
            or capacity == "L"
            or command.stop is not None
            or command.iso
            or command.routing != "route"
            or command.on_lock != "adjust"
            or command.expire_at is not None
            or command.display_qty is not None
            or command.min_qty is not None
            or command.prevent_match is not None
        ):
            take_instructions(venue, order, command)
            _accept(order)
        elif price is None or firm.is_guarded or not _entered_calmly(order, price):
            _accept(order)
    except Refusal as refusal:
        symbol = series.symbol if series else command.symbol
        cause = refusal.reason, refusal.text, refusal.why
        tape.emit(Rejected, firm.name, id, order_id, symbol, *cause, command.side, qty)


def _entered_calmly(order: LiveOrder, price: Decimal) -> bool:
    """The short way in, for a plain limit order that no protection can touch. False if one might."""
    side, limit = order.side, order.limit
    series, contra = side.series, side.contra.national
    if side.drill is not None or series.state != "open" or limit >= series.strike:
        return False
    through = limit + contra
    if through >= 0 or limit > side.national:  # one that is behind the market is safe however wide that is
        calm = series.calm
        if through > calm.reach or -(side.national + contra) >= calm.width:
            return False
    tape, id, order_id, qty = series.tape, order.id, order.order_id, order.qty
    now, firm, symbol = tape.now, order.firm.name, series.symbol
    order.firm.orders[id] = order
    tape.seq = seq = tape.seq + 1
    tape.events.append(
        Accepted(now, seq, firm, id, order_id, symbol, side.name, qty, price, None, "day", order.capacity)
    )
    if series.is_busy:
        tape.unsettled[series] = None
    if through >= 0:
        match(order, limit)
    if order.leaves:
        side.add(order, limit)
        tape.seq = order.stamp = seq = tape.seq + 1
        tape.events.append(Booked(now, seq, firm, id, order_id, symbol, price, order.leaves, "limit"))
    return True


def _accept(order: LiveOrder) -> None:
    """The whole way in, for any order."""
    series = order.side.series
    tape = series.tape
    checks.check_state(order)
    checks.check_price(order)
    market = series.market()
    handling = entry.choose(order, market) if series.state == "open" and not order.is_waiting else None
    if handling is entry.refuse:
        raise Refusal(*no_bid.refusal(order, market))
    order.firm.orders[order.id] = order
    tape.tell(Accepted, order, *order.terms())
    order.stamp = tape.seq
    if order.expire_at is not None:
        order.expiry = tape.timers.set(order.expire_at, order)
    if handling is None:
        park(order)
    else:
        if series.is_busy:
            tape.unsettled[series] = None
        handling(order, market)


def _first_fault(venue: Venue, firm: Firm, command: Order) -> Refusal:
    if command.id in firm.orders:
        return checks.duplicate_id()
    if not 0 < command.qty <= MAX_QTY:
        return checks.bad_qty(command.qty)
    return Refusal(
        "too_many_orders", f"The firm has reached limits.open_orders, which is {venue.max_open_orders:,}."
    )


def cancel_order(venue: Venue, command: Cancel, sender: Sender) -> None:
    firm = venue.firms.get(sender.firm)
    order = firm.orders.get(command.id) if firm else None
    if order is None:
        venue.tape.emit(CancelRejected, sender.firm, command.id, None, None, "unknown_order", NO_SUCH_ORDER)
    else:
        cancel(order, "user", "Cancelled at the firm's request.")

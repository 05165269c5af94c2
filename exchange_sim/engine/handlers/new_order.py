"""A new order: the exchange's busiest path."""

from decimal import Decimal

from exchange_sim.engine.day import listing
from exchange_sim.engine.rules import entry_checks, firm_limits, firm_shares, table
from exchange_sim.engine.rules.instructions import sessions
from exchange_sim.engine.rules.instructions.terms import take_instructions
from exchange_sim.engine.rules.protections import no_bid
from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.state.refusal import Refusal
from exchange_sim.engine.state.terms import PLAIN, shared
from exchange_sim.engine.state.venue import Venue
from exchange_sim.engine.trading.lifecycle import expire, park
from exchange_sim.engine.trading.matching import match
from exchange_sim.model.commands import MAX_QTY, Order, Sender
from exchange_sim.model.events import Accepted, Booked, Rejected


def new_order(venue: Venue, command: Order, sender: Sender) -> None:
    firm = venue.firms.get(sender.firm) or venue.firm(sender.firm)
    firm.is_operator = sender.operator
    sequencer = venue.sequencer
    sequencer.order_id = order_id = sequencer.order_id + 1
    id, qty, capacity = command.id, command.qty, command.capacity
    series = venue.series.get(command.symbol)
    try:
        if series is None:
            series = listing.series_to_trade(venue, command.symbol, sender)
        side = series.bids if command.side == "buy" else series.asks
        if firm.is_guarded:
            firm_limits.check(firm, series, qty, command.efid, command.group)
        if id in firm.orders:
            raise entry_checks.duplicate_id()
        if not 0 < qty <= MAX_QTY:
            raise entry_checks.bad_qty(qty)
        if len(firm.orders) >= venue.few_orders:
            firm_shares.check_orders(venue, firm)
        if (price := command.price) is None:
            limit = side.far_end
        else:
            reading = series.ticks.known.get(price) or series.ticks.read(price)
            limit, price = reading[side.sign], reading[0]
        order = LiveOrder(
            firm, id, order_id, sender.origin, side, qty, qty, price, limit, capacity, command.tif
        )
        # Whatever else an order asks for, now or in a later release, makes it differ from this one.
        plain = Order(id, command.symbol, command.side, qty, command.price, None, "day", None, capacity)
        if command.efid is not None or command.group is not None:
            firm_limits.check_efid(firm, command.efid)
            plain.efid, plain.group = command.efid, command.group
            order.terms = shared(command.efid, command.group)
        if command.position is not None:
            plain.position = command.position
        if command != plain or capacity == "L" or series.closing_only:
            take_instructions(venue, order, command)
        elif price is not None and not firm.is_guarded and _took_short_way(order, price):
            return
        _take_whole_way(order)
        if not sender.operator:
            firm_shares.cancel_if_over(venue, order)
    except Refusal as refusal:
        symbol = series.symbol if series else command.symbol
        sequencer.emit(
            Rejected, firm.name, id, order_id, symbol, **refusal.cause(), side=command.side, qty=qty
        )


def _took_short_way(order: LiveOrder, price: Decimal) -> bool:
    """For a plain limit order in the safe zone. False if it is outside."""
    side, limit = order.side, order.limit
    series, contra = side.series, side.contra
    if limit >= series.safe_below:
        return False
    through = limit + contra.national
    if through >= 0 or limit > side.national:  # one that is behind the market is safe however wide that is
        zone = series.safe_zone
        if through > zone.reach or -(side.national + contra.national) >= zone.width:
            return False
        if limit + contra.away_best >= 0 and series.rules.step_up.enabled:
            return False
    sequencer, may_trade = series.sequencer, through >= 0
    if series.is_busy:
        if side.drill is not None or series.state != "open" or contra.unseen:
            return False
        sequencer.stirred[series] = None
        may_trade = may_trade or bool(series.all_or_none)
    id, order_id, firm = order.id, order.order_id, order.firm
    now, symbol = sequencer.now, series.symbol
    firm.orders[id] = order
    sequencer.seq = seq = sequencer.seq + 1
    accepted = Accepted(
        now, seq, firm.name, id, order_id, symbol, side.name, order.qty, price, None, "day", order.capacity
    )
    if order.terms is not PLAIN:
        accepted.efid, accepted.group = order.terms.efid, order.terms.group
    sequencer.events.append(accepted)
    if may_trade:
        match(order, limit)
    if leaves := order.leaves:
        side.add(order, limit)
        sequencer.seq = order.stamp = seq = sequencer.seq + 1
        sequencer.events.append(Booked(now, seq, firm.name, id, order_id, symbol, price, leaves, "limit"))
    return True


def _take_whole_way(order: LiveOrder) -> None:
    """For any order."""
    series = order.side.series
    sequencer = series.sequencer
    entry_checks.check_state(order)
    table.check(order)
    market = series.market()
    handling = table.choose(order, market) if order.can_enter else None
    if handling is no_bid.refuse:
        raise Refusal(*no_bid.refusal(order, market))
    order.firm.orders[order.id] = order
    why = None if series.session == "regular" else sessions.why_it_waits(order)
    sequencer.tell(Accepted, order, **order.as_told(), why=why)
    order.stamp = sequencer.seq
    if order.terms.expire_at is not None:
        expire(order, order.terms.expire_at)
    if order.terms.iso:
        sequencer.sweep = order
        series.stir()  # the follow-up ends the sweep
    if handling is None:
        park(order)
    else:
        if series.is_busy:
            sequencer.stirred[series] = None
        handling(order, market)

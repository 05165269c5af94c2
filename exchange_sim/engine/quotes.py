"""Market makers' quotes: one per firm and series, book only, and outside the price protections."""

from decimal import Decimal

from exchange_sim.engine import checks
from exchange_sim.engine.book import Side
from exchange_sim.engine.firm import Firm
from exchange_sim.engine.lifecycle import cancel, cut, park, take_out
from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.placement import book, trade
from exchange_sim.engine.protections import buy_put, quote_cross
from exchange_sim.engine.refusal import Refusal
from exchange_sim.engine.risk import firm_limits
from exchange_sim.engine.settle import settle
from exchange_sim.engine.tape import Tape
from exchange_sim.engine.venue import Venue
from exchange_sim.model.commands import MAX_QTY, BulkQuote, Quote, Sender
from exchange_sim.model.events import Quoted, Rejected

IDS = {"buy": "bid", "sell": "ask"}


def bulk_quote(venue: Venue, command: BulkQuote, sender: Sender) -> None:
    for each in command.quotes:
        quote(venue, each, sender)
        settle(venue.tape)


def quote(venue: Venue, command: Quote, sender: Sender) -> None:
    firm = venue.firms.get(sender.firm) or venue.firm(sender.firm)
    try:
        series = venue.series.get(command.symbol) or venue.series_to_trade(command.symbol)
    except Refusal as refusal:
        given = [name for name, price in (("bid", command.bid), ("ask", command.ask)) if price is not None]
        for name in given or IDS.values():
            _reject(venue.tape, firm, name, command.symbol, refusal)
        return
    if series.is_busy:
        venue.tape.unsettled[series] = None
    sides = (series.bids, command.bid, command.bid_qty), (series.asks, command.ask, command.ask_qty)
    # Both old sides leave first, so that a quote that moves does not meet itself.
    for side, price, qty in sides:
        if (old := firm.quotes.get(side)) and not (price == old.price and _is_size_cut(old, command, qty)):
            take_out(old)
    for side, price, qty in sides:
        if qty == 0 or (qty is None and price is None):
            _withdraw(firm, side, "The new quote leaves this side out.")
            continue
        try:
            _quote_side(firm, side, price, qty, command, sender)
        except Refusal as refusal:
            _reject(venue.tape, firm, IDS[side.name], series.symbol, refusal)
            _withdraw(firm, side, "The quote that was to replace it was rejected.")


def _is_size_cut(old: LiveOrder, command: Quote, qty: int | None) -> bool:
    same_terms = (old.routing, old.on_lock, old.prevent_match) == (
        command.routing,
        command.on_lock,
        command.prevent_match,
    )
    return same_terms and qty is not None and 0 < qty < old.leaves


def _quote_side(
    firm: Firm, side: Side, price: Decimal | None, qty: int | None, command: Quote, sender: Sender
) -> None:
    series = side.series
    tape = series.tape
    if qty is None or not 0 < qty <= MAX_QTY:
        raise checks.bad_qty(qty)
    if price is None:
        raise Refusal("bad_price", "This side has a quantity and no price.")
    if firm.is_guarded:
        firm_limits.check(firm, series, qty)
    units, price = series.ticks.known.get(price) or series.ticks.read(price)
    limit = side.sign * units
    order = firm.quotes.get(side)
    if order and order.limit == limit and _is_size_cut(order, command, qty):
        cut(order, order.leaves - qty)
        order.qty, order.origin = qty, sender.origin
        return tape.tell(Quoted, order, side.name, price, qty)
    _check(side, limit, command)
    if order is None:
        tape.order_id += 1
    order_id = order.order_id if order else tape.order_id
    order = firm.quotes[side] = LiveOrder(
        firm, IDS[side.name], order_id, sender.origin, side, qty, qty, price, limit, "M", "day"
    )
    order.is_quote = True
    order.routing, order.on_lock, order.prevent_match = (
        command.routing,
        command.on_lock,
        command.prevent_match,
    )
    tape.seq = order.stamp = tape.seq + 1
    tape.events.append(
        Quoted(tape.now, tape.seq, firm.name, order.id, order_id, series.symbol, side.name, price, qty)
    )
    if series.state != "open":
        park(order)
    elif limit + side.contra.national < 0 or trade(order, limit):
        book(order, limit, "limit")
    return None


def _check(side: Side, limit: int, command: Quote) -> None:
    if side.series.state == "closed":
        checks.check_not_closed(side.series)
    if command.bid and command.ask and command.bid >= command.ask and command.bid_qty and command.ask_qty:
        raise Refusal(
            "bad_price", f"The quote's own bid, {command.bid}, is not below its offer, {command.ask}."
        )
    buy_put.check(side, limit)
    if limit + side.contra.national > 0:
        quote_cross.check(side, limit)


def _withdraw(firm: Firm, side: Side, text: str) -> None:
    if old := firm.quotes.get(side):
        cancel(old, "withdrawn", text)


def _reject(tape: Tape, firm: Firm, name: str, symbol: str, refusal: Refusal) -> None:
    tape.order_id += 1
    tape.emit(Rejected, firm.name, name, tape.order_id, symbol, refusal.reason, refusal.text, refusal.why)

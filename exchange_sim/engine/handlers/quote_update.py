"""One-sided quotes, as Cboe has them: each belongs to a port, an EFID, a series and a side.

Every entry gets one answer, in order and under the update's id: `quoted`, `rejected`, or `cancelled` with
the reason `user`. Stops and held orders see only the market that the whole update leaves.
"""

from exchange_sim.engine.day import listing
from exchange_sim.engine.handlers import quote_side
from exchange_sim.engine.rules import entry_checks, firm_shares
from exchange_sim.engine.state.book import Side
from exchange_sim.engine.state.firm import Firm, QuoteKey
from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.state.refusal import Refusal
from exchange_sim.engine.state.venue import Venue
from exchange_sim.engine.trading.lifecycle import cancel, take_out
from exchange_sim.model.commands import QuoteSide, QuoteUpdate, Sender


def quote_update(venue: Venue, command: QuoteUpdate, sender: Sender) -> None:
    firm = venue.firms.get(sender.firm) or venue.firm(sender.firm)
    firm.is_operator = sender.operator
    origin, efid, tif = sender.origin, command.efid or firm.efid, command.tif
    terms = quote_side.terms_of(command)
    is_plain = not (firm.is_guarded or command.reduce)
    for entry in command.quotes:
        series, old = venue.series.get(entry.symbol), None
        try:
            series = series or listing.series_to_trade(venue, entry.symbol, sender)
            side = series.bids if entry.side == "buy" else series.asks
            old = firm.quotes.get(key := (side, origin, efid, tif))
            if series.is_busy:
                venue.sequencer.stirred[series] = None
            if is_plain and quote_side.moved(old, entry.price, entry.qty, terms, origin, command.id):
                continue
            if command.reduce or not entry.qty or not entry.price:
                _shrink(old, entry, command)
            else:
                if old is None:
                    firm_shares.check_quotes(venue, firm)
                _place(firm, key, old, entry, entry.qty, command)
            if series.is_busy and not sender.operator and (order := firm.quotes.get(key)):
                firm_shares.cancel_if_over(venue, order)
        except Refusal as refusal:
            symbol = series.symbol if series else entry.symbol
            quote_side.reject(venue.sequencer, firm, command.id, symbol, refusal, old)


def _shrink(old: LiveOrder | None, entry: QuoteSide, command: QuoteUpdate) -> None:
    if old is None:
        raise Refusal("unknown_order", "This port and EFID have no quote on that side.")
    if entry.qty < 0:
        raise entry_checks.bad_qty(entry.qty)
    old.id = command.id
    if not entry.price or not 0 < entry.qty < old.leaves:
        cancel(old, "user", "Withdrawn at the firm's request.")
    elif entry.price == old.price and _stands(old):
        quote_side.cut_to(old, old.leaves - entry.qty, change="reduced")
    else:
        key = old.side, old.origin, old.terms.efid or old.firm.efid, old.tif
        _place(old.firm, key, old, entry, old.leaves - entry.qty, command)


def _place(
    firm: Firm,
    key: tuple[Side, str, str, str],
    order: LiveOrder | None,
    entry: QuoteSide,
    qty: int,
    command: QuoteUpdate,
) -> None:
    side, price = key[0], entry.price
    series, terms = side.series, quote_side.terms_of(command)
    quote_side.check_size(firm, side, qty, terms)
    if order and price == order.price and quote_side.is_size_cut(order, price, qty, terms) and _stands(order):
        order.id = command.id
        quote_side.cut_to(order, qty, change="reduced")
        return
    reading = series.ticks.known.get(price) or series.ticks.read(price)
    limit = reading[side.sign]
    if command.tif == "ioc":
        _check_ioc(side, command)
    if limit + side.contra.national >= 0 or series.state != "open" or limit >= series.safe_below:
        _make_way(firm, (side.contra, *key[1:]), entry, command)
        quote_side.check_price(side, limit, terms, command.tif, entry.position)
    is_new = order is None
    if order is None:
        order = firm.quotes[key] = quote_side.new_side(firm, side)
        order.is_one_sided, order.origin, order.tif = True, key[1], command.tif
    else:
        take_out(order)
    order.id = command.id
    quote_side.enter(order, reading[0], limit, qty, terms).change = "new" if is_new else "replaced"


def _make_way(firm: Firm, contra: QuoteKey, entry: QuoteSide, command: QuoteUpdate) -> None:
    """A quote that moves must not meet its own other side, if a later entry is about to replace that."""
    if own := firm.quotes.get(contra):
        here = next(index for index, each in enumerate(command.quotes) if each is entry)
        is_replaced = any(
            each.symbol == entry.symbol and each.side != entry.side and each.price != own.price
            for each in command.quotes[here:]
        )
        if is_replaced:
            take_out(own)


def _stands(order: LiveOrder) -> bool:
    series = order.side.series
    return order.level is not None or order.order_id in series.queue or order.order_id in series.for_later


def _check_ioc(side: Side, command: QuoteUpdate) -> None:
    if command.routing == "post_only":
        raise Refusal("bad_terms", "A post-only quote cannot be IOC.")
    if (state := side.series.state) != "open":
        raise Refusal(state, f"The series is {state}, so an IOC quote cannot trade.")

"""The `book` and `nbbo` views. They repeat the latest `seq`, so numbers never depend on who watches."""

from decimal import Decimal

from exchange_sim.engine.state.book import NONE, Side
from exchange_sim.engine.state.depth import Depth
from exchange_sim.engine.state.order import LiveOrder, in_time_order
from exchange_sim.engine.state.series import Series
from exchange_sim.engine.state.step_up import StepUp
from exchange_sim.engine.trading import contingent
from exchange_sim.model.commands import AwayQuote
from exchange_sim.model.events import AuctionStarted, Book, Nbbo, OpenOrder, OrderState
from exchange_sim.model.prices import Price, to_price

Levels = list[tuple[Decimal, int]]


def book(series: Series) -> Book:
    sequencer = series.sequencer
    return Book(
        sequencer.now, sequencer.seq, series.symbol, True, _all_levels(series.bids), _all_levels(series.asks)
    )


def nbbo(series: Series) -> Nbbo:
    return _nbbo(series, *_top(series))


def away_quotes(series: Series) -> list[AwayQuote]:
    """Each as the command that would put it back."""
    quotes = {market: AwayQuote(series.symbol, market) for market in (*series.bids.away, *series.asks.away)}
    for market, (rank, qty) in series.bids.away.items():
        quotes[market].bid, quotes[market].bid_qty = Price(to_price(rank)), qty
    for market, (rank, qty) in series.asks.away.items():
        quotes[market].ask, quotes[market].ask_qty = Price(to_price(rank)), qty
    return list(quotes.values())


def auctions(series: Series) -> list[AuctionStarted]:
    """The step-up auctions that are running, each as if it began now with what it has left."""
    return [_auction(each) for side in (series.bids, series.asks) for each in side.auctions.values()]


def _auction(running: StepUp) -> AuctionStarted:
    order = running.order
    side, series = order.side, order.side.series
    terms = side.name, to_price(order.working or 0), order.leaves, order.capacity == "C", running.timer[0]
    return AuctionStarted(series.sequencer.now, series.sequencer.seq, series.symbol, running.id, *terms)


def start_showing(series: Series) -> None:
    """From here on, changes are measured against the present market."""
    series.is_busy = series.has_dependants = True
    series.shown_nbbo = _top(series)
    for side in (series.bids, series.asks):
        side.touched = {} if series.sequencer.shows_book else None


def show_all_or_none(depth: Depth, series: Series) -> None:
    waiting = sorted(series.all_or_none.values(), key=in_time_order) if series.state == "open" else []
    ranked = ((contingent.rank_of(each), each) for each in waiting)
    depth.show_all_or_none(series, [(rank, each) for rank, each in ranked if rank is not None])


def show_changes(series: Series) -> None:
    sequencer = series.sequencer
    if series.bids.touched or series.asks.touched:
        bids, asks = _changed_levels(series.bids), _changed_levels(series.asks)
        if bids or asks:
            sequencer.events.append(Book(sequencer.now, sequencer.seq, series.symbol, False, bids, asks))
    if sequencer.shows_nbbo and (top := _top(series)) != series.shown_nbbo:
        series.shown_nbbo = top
        sequencer.events.append(_nbbo(series, *top))


def open_order(order: LiveOrder) -> OpenOrder:
    side = order.side
    drill = side.drill if side.drill and order.order_id in side.drill.orders else None
    state: OrderState = "waiting" if order.is_waiting else "queued"
    if order.level:
        state = "drill_through" if drill else "resting"
    elif order.auction:
        state = "exposed"
    shown_at = order.level.price if order.level else None
    return OpenOrder(
        firm=order.firm.name,
        id=order.id,
        order_id=order.order_id,
        symbol=side.series.symbol,
        side=side.name,
        qty=order.qty,
        leaves=order.leaves,
        price=order.price,
        stop=order.terms.stop,
        tif=order.tif,
        capacity=order.capacity,
        is_quote=order.is_quote,
        state=state,
        working_price=shown_at if order.working is None else to_price(order.working),
        next_step=drill.next_step if drill else None,
        display_price=None if order.working is None else shown_at,
        efid=order.terms.efid,
        group=order.terms.group,
    )


def _all_levels(side: Side) -> Levels:
    return [(level.price, level.shown) for level in map(side.levels.__getitem__, reversed(side.ranks))]


def _changed_levels(side: Side) -> Levels:
    if not side.touched:
        return []
    changed = []
    for rank, before in sorted(side.touched.items(), reverse=True):
        level = side.levels.get(rank)
        if (shown := level.shown if level else 0) != before:
            changed.append((to_price(rank), shown))
    side.touched.clear()
    return changed


def _top(series: Series) -> tuple[int, int, int, int]:
    bids, asks = series.bids, series.asks
    return bids.national, bids.national_size(), asks.national, asks.national_size()


def _nbbo(series: Series, bid: int, bid_qty: int, ask: int, ask_qty: int) -> Nbbo:
    sequencer = series.sequencer
    best_bid = None if bid == NONE else to_price(bid)
    best_ask = None if ask == NONE else to_price(ask)
    return Nbbo(
        sequencer.now, sequencer.seq, series.symbol, best_bid, bid_qty or None, best_ask, ask_qty or None
    )

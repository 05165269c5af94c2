"""TOP: each series' best bid and offer, told once for each command or timer that changes them."""

from bisect import bisect_left, insort
from datetime import datetime, timedelta
from typing import ClassVar

from msgspec import Struct

from exchange_sim.gateways.feeds import messages as wire
from exchange_sim.gateways.feeds.messages import CENT, MAX_LONG, MAX_SHORT, MAX_SHORT_PRICE, Message
from exchange_sim.gateways.feeds.publisher import Publisher
from exchange_sim.gateways.feeds.unit import Instrument, Told
from exchange_sim.gateways.feeds.writer import Writer
from exchange_sim.model.depth import AllOrNone, Broken, Executed, Moved, Refilled, Removed, Resized, Shown
from exchange_sim.settings.settings import Settings, TradingHours

#: A side as a message has it: price, size, and customers' size.
Inside = tuple[int, int, int]
EMPTY: Inside = (0, 0, 0)
EVERYONE, ALL_OR_NONE, CUSTOMERS = 0, 1 << 3, 1 << 4
_LAST_TRADE = -1


class _Levels:
    """The size at each price of one side."""

    __slots__ = ("best", "prices", "sizes")

    def __init__(self, *, is_buy: bool) -> None:
        self.sizes: dict[int, int] = {}
        self.prices: list[int] = []
        self.best = -1 if is_buy else 0  # its place among the prices

    def add(self, price: int, qty: int) -> bool:
        """True if that was, or has become, the best price."""
        prices, before = self.prices, self.sizes.get(price, 0)
        if not before:
            insort(prices, price)
        is_best = prices[self.best] == price
        if before + qty:
            self.sizes[price] = before + qty
        else:
            del self.sizes[price], prices[bisect_left(prices, price)]
        return is_best


class _Side:
    __slots__ = ("customers", "everyone")

    def __init__(self, *, is_buy: bool) -> None:
        self.everyone, self.customers = _Levels(is_buy=is_buy), _Levels(is_buy=is_buy)

    def inside(self, flags: int) -> Inside:
        levels = self.customers if flags else self.everyone
        if not levels.prices:
            return EMPTY
        price = levels.prices[levels.best]
        return price, 0 if flags else levels.sizes[price], self.customers.sizes.get(price, 0)


class _Top(Struct, eq=False):
    instrument: Instrument
    bids: _Side
    asks: _Side
    #: The bid and the offer as they were last told, by flags.
    told: dict[int, tuple[Inside, Inside]]
    volume: int = 0
    trade_date: int = 0
    #: Bids and offers, once the series has had such an order.
    all_or_none: tuple[_Side, _Side] | None = None

    def all_or_none_inside(self, *, is_buy: bool) -> Inside:
        """Only a price that is at or better than the quote is told."""
        assert self.all_or_none
        inside = self.all_or_none[0 if is_buy else 1].inside(EVERYONE)
        price, quote = inside[0], (self.bids if is_buy else self.asks).inside(EVERYONE)[0]
        return inside if not quote or (price >= quote if is_buy else price <= quote) else EMPTY


class _Order(Struct, gc=False):
    top: _Top
    side: _Side
    price: int
    qty: int
    is_customer: bool


class TopWriter(Writer):
    """A unit's `book` holds each series' latest top, as a Two Side Update, and its last trade."""

    repeats_outlook: ClassVar[timedelta] = timedelta(seconds=5)

    def __init__(self, publisher: Publisher, settings: Settings, hours: TradingHours, now: datetime) -> None:
        super().__init__(publisher, settings, hours, now)
        self.handlers.update({Shown: self._show, Refilled: self._refill, Resized: self._resize})
        self.handlers.update({Removed: self._remove, Executed: self._execute, Broken: self._break})
        self.handlers.update({AllOrNone: self._show_all_or_none, Moved: self._move})
        self._tells_customers = self.venue != "c2"
        self._quotes = (EVERYONE, CUSTOMERS) if self.venue == "c1" else (EVERYONE,)
        self._tops: dict[str, _Top] = {}
        self._orders: dict[int, _Order] = {}
        self._changed: dict[_Top, None] = {}

    def end_message(self) -> None:
        self.is_unfinished = False
        for top in self._changed:
            for flags in self._quotes:
                self._tell(top, flags, top.bids.inside(flags), top.asks.inside(flags))
            if top.all_or_none:
                bid, ask = top.all_or_none_inside(is_buy=True), top.all_or_none_inside(is_buy=False)
                self._tell(top, ALL_OR_NONE, bid, ask)
        self._changed.clear()

    def forget(self, instrument: Instrument) -> None:
        self._tops.pop(instrument.symbol, None)
        for key in (EVERYONE, ALL_OR_NONE, CUSTOMERS, _LAST_TRADE):
            instrument.unit.book.pop((instrument.symbol, key), None)

    def _top_of(self, symbol: str) -> _Top:
        if (top := self._tops.get(symbol)) is None:
            sides = _Side(is_buy=True), _Side(is_buy=False)
            top = self._tops[symbol] = _Top(self.instruments[symbol], *sides, {})
        return top

    # The book

    def _show(self, shown: Shown) -> None:
        top, is_customer = self._top_of(shown.symbol), shown.is_customer and self._tells_customers
        order = _Order(top, top.bids if shown.is_buy else top.asks, shown.price, 0, is_customer)
        self._orders[shown.order_id] = order
        self._set_size(order, shown.qty)

    def _show_all_or_none(self, shown: AllOrNone) -> None:
        top = self._top_of(shown.symbol)
        bids, asks = top.all_or_none = top.all_or_none or (_Side(is_buy=True), _Side(is_buy=False))
        order = _Order(top, bids if shown.is_buy else asks, shown.price, 0, shown.is_customer)
        self._orders[shown.order_id] = order
        self._set_size(order, shown.qty)

    def _refill(self, refilled: Refilled) -> None:
        self._set_size(self._orders[refilled.order_id], refilled.qty)

    def _resize(self, resized: Resized) -> None:
        self._set_size(self._orders[resized.order_id], resized.qty)

    def _move(self, moved: Moved) -> None:
        self._remove(moved)
        self._show(moved)

    def _remove(self, removed: Removed | Moved) -> None:
        self._set_size(self._orders.pop(removed.order_id), 0)

    def _set_size(self, order: _Order, qty: int) -> None:
        if more := qty - order.qty:
            order.qty, side, price = qty, order.side, order.price
            is_news = side.everyone.add(price, more)
            if order.is_customer and side.customers.add(price, more):
                is_news = is_news or CUSTOMERS in self._quotes
            if is_news:
                self._changed[order.top] = None
                self.is_unfinished = True

    def _tell(self, top: _Top, flags: int, bid: Inside, ask: Inside) -> None:
        old_bid, old_ask = top.told.get(flags, (EMPTY, EMPTY))
        if bid == old_bid and ask == old_ask:
            return
        top.told[flags] = bid, ask
        offset, code = self.offset, top.instrument.code
        message = both = _update(wire.TWO_SIDES_SHORT, wire.TWO_SIDES_LONG, (offset, code, flags), bid, ask)
        if bid == old_bid or ask == old_ask:
            side, inside = (b"B", bid) if ask == old_ask else (b"S", ask)
            message = _update(wire.ONE_SIDE_SHORT, wire.ONE_SIDE_LONG, (offset, code, side, flags), inside)
        self.messages_of(top.instrument.unit).append(message)
        self._keep(top, flags, both)

    def _keep(self, top: _Top, key: int, message: bytes | None) -> None:
        book, symbol = top.instrument.unit.book, top.instrument.symbol
        book.pop((symbol, key), None)
        if message:
            book[symbol, key] = Told(symbol, top.instrument.code, self.now, message)

    # Trades

    def _execute(self, trade: Executed) -> None:
        if trade.liquidity != "routed":
            self._tell_trade(trade, trade.qty, self.note_trade(trade))

    def _break(self, broken: Broken) -> None:
        if broken.liquidity != "routed" and broken.symbol in self.instruments:
            self.start_session()
            self._tell_trade(broken, -broken.qty, b"X")

    def _tell_trade(self, trade: Executed | Broken, volume: int, condition: bytes) -> None:
        top = self._top_of(trade.symbol)
        if top.trade_date != (today := self.timestamps.trade_date(self.second)):
            top.trade_date, top.volume = today, 0
        top.volume = max(top.volume + volume, 0)
        terms = trade.qty, trade.price, trade.exec_id, min(top.volume, MAX_LONG), condition
        message = wire.TOP_TRADE.pack(self.offset, top.instrument.code, *terms)
        self.messages_of(top.instrument.unit).append(message)
        self._keep(top, _LAST_TRADE, message)


def _update(short: Message, long: Message, head: tuple[object, ...], *sides: Inside) -> bytes:
    values = head
    for price, qty, customer_qty in sides:
        if qty > MAX_SHORT or customer_qty > MAX_SHORT or price > MAX_SHORT_PRICE or price % CENT:
            return long.pack(*head, *(min(value, MAX_LONG) for side in sides for value in side))
        values += price // CENT, qty, customer_qty
    return short.pack(*values)

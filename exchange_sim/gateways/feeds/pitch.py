"""PITCH: the book, order by order."""

from datetime import datetime, timedelta
from typing import ClassVar

from exchange_sim.gateways.feeds import messages as wire
from exchange_sim.gateways.feeds.messages import CENT, MAX_LONG, MAX_SHORT, MAX_SHORT_PRICE
from exchange_sim.gateways.feeds.publisher import Publisher
from exchange_sim.gateways.feeds.timestamps import nanoseconds
from exchange_sim.gateways.feeds.unit import Image, Unit
from exchange_sim.gateways.feeds.writer import Writer
from exchange_sim.model.depth import (
    OWN_IDS,
    AllOrNone,
    Broken,
    Executed,
    Moved,
    Refilled,
    Removed,
    Resized,
    Shown,
)
from exchange_sim.model.events import AuctionEnded, AuctionStarted
from exchange_sim.model.prices import DOLLAR
from exchange_sim.settings.settings import Settings, TradingHours

DISPLAYED, KEEPS_PRIORITY, ALL_OR_NONE = 1, 2, 8
_NOBODY = b"    "


class PitchWriter(Writer):
    """A unit's `book` holds each displayed order under the engine's id, with the id that the feed gave it."""

    repeats_outlook: ClassVar[timedelta] = timedelta(seconds=60)

    def __init__(self, publisher: Publisher, settings: Settings, hours: TradingHours, now: datetime) -> None:
        super().__init__(publisher, settings, hours, now)
        self.handlers.update({Shown: self._show, Refilled: self._refill, Resized: self._resize})
        self.handlers.update({Removed: self._remove, Executed: self._execute, Broken: self._break})
        self.handlers.update({AllOrNone: self._show, Moved: self._move})
        self._has_auctions = self.venue in ("c1", "edgx")
        if self._has_auctions:
            self.handlers.update({AuctionStarted: self._start_auction, AuctionEnded: self._end_auction})
        self._marks_customers = settings.feeds.mark_customers and self.venue != "c2"
        #: Off the book, with no Delete Order yet: one that is shown again at once was only modified.
        #: It holds one order, or the two sides of a quote.
        self._leaving: dict[int, Shown] = {}
        self._leaving_unit = Unit(0)
        self._in_transaction: dict[Unit, None] = {}
        self._exec_id = 0

    def end_message(self) -> None:
        self.is_unfinished = False
        if self._leaving:
            self._delete_leaving()
        if self._in_transaction:
            for unit in self._in_transaction:
                self.messages_of(unit).append(wire.TRANSACTION_END.pack(self.offset))
            self._in_transaction.clear()

    def state_changes(self, unit: Unit) -> None:
        self._delete_leaving()
        if unit not in self._in_transaction:
            self._in_transaction[unit] = None
            self.is_unfinished = True
            self.messages_of(unit).append(wire.TRANSACTION_BEGIN.pack(self.offset))

    def order_count(self, image: Image) -> int:
        return len(image.book)

    def add_order(self, order: Shown, code: bytes, offset: int) -> bytes:
        side, qty, price = b"B" if order.is_buy else b"S", order.qty, order.price
        flags = DISPLAYED | ALL_OR_NONE if type(order) is AllOrNone else DISPLAYED
        if self._marks_customers and order.is_customer:
            return wire.ADD_EXPANDED.pack(
                offset, order.order_id, side, qty, code.ljust(8), price, flags, _NOBODY, b"C", _NOBODY
            )
        if qty > MAX_SHORT or price > MAX_SHORT_PRICE or price % CENT:
            return wire.ADD_LONG.pack(offset, order.order_id, side, qty, code, price, flags)
        return wire.ADD_SHORT.pack(offset, order.order_id, side, qty, code, price // CENT, flags)

    # The book

    def _show(self, order: Shown) -> None:
        key, leaving = order.order_id, self._leaving
        if key in leaving:
            before, unit = leaving.pop(key), self._leaving_unit
            if leaving:
                self._delete_leaving_against(order.is_buy, order.price)
            if before.order_id != key:
                order = _with(order, before.order_id, order.qty)
            message = self._modify(order, DISPLAYED)
        else:
            if leaving:
                self._delete_leaving()
            instrument = self.instruments[order.symbol]
            unit, message = instrument.unit, self.add_order(order, instrument.code, self.offset)
        unit.book[key] = order
        (unit.messages or self.messages_of(unit)).append(message)

    def _refill(self, refilled: Refilled) -> None:
        instrument = self.instruments[refilled.symbol]
        order = _with(refilled, OWN_IDS + self._exec_id, refilled.qty)
        instrument.unit.book[refilled.order_id] = order
        self.messages_of(instrument.unit).append(self.add_order(order, instrument.code, self.offset))

    def _resize(self, resized: Resized) -> None:
        unit = self.instruments[resized.symbol].unit
        before: Shown | None = unit.book.get(resized.order_id)
        if before is None or before.qty == resized.qty:
            return
        order = unit.book[resized.order_id] = _with(before, before.order_id, resized.qty)
        if (cut := before.qty - order.qty) > 0:
            form = wire.REDUCE_SHORT if cut <= MAX_SHORT else wire.REDUCE_LONG
            self.messages_of(unit).append(form.pack(self.offset, order.order_id, cut))
        else:
            self.messages_of(unit).append(self._modify(order, DISPLAYED | KEEPS_PRIORITY))

    def _move(self, order: Moved) -> None:
        if self._leaving:
            self._remove(order)
            self._show(order)
            return
        unit = self.instruments[order.symbol].unit
        del unit.book[order.order_id]  # so that it goes to the back
        unit.book[order.order_id] = order
        (unit.messages or self.messages_of(unit)).append(self._modify(order, DISPLAYED))

    def _remove(self, removed: Removed | Moved) -> None:
        unit, leaving = self.instruments[removed.symbol].unit, self._leaving
        order: Shown | None = unit.book.pop(removed.order_id, None)
        if order is not None:  # a trade has not taken it already
            if leaving:
                for other in leaving.values():
                    if other.is_buy == order.is_buy or other.symbol != order.symbol:
                        self._delete_leaving()
                        break
            leaving[removed.order_id], self._leaving_unit = order, unit
            self.is_unfinished = True

    def _modify(self, order: Shown, flags: int) -> bytes:
        qty, price = order.qty, order.price
        if qty > MAX_SHORT or price > MAX_SHORT_PRICE or price % CENT:
            return wire.MODIFY_LONG.pack(self.offset, order.order_id, qty, price, flags)
        return wire.MODIFY_SHORT.pack(self.offset, order.order_id, qty, price // CENT, flags)

    def _delete_leaving(self) -> None:
        while self._leaving:
            unit, (_, order) = self._leaving_unit, self._leaving.popitem()
            (unit.messages or self.messages_of(unit)).append(wire.DELETE.pack(self.offset, order.order_id))

    def _delete_leaving_against(self, is_buy: bool, price: int) -> None:
        """A handler never sees a crossed book, or a trade behind an order that has really gone."""
        for key, order in self._leaving.items():
            if order.is_buy != is_buy and (order.price <= price if is_buy else order.price >= price):
                del self._leaving[key]
                self.messages_of(self._leaving_unit).append(wire.DELETE.pack(self.offset, order.order_id))
                return

    # Trades

    def _execute(self, trade: Executed) -> None:
        instrument = self.instruments[trade.symbol]
        unit, qty, condition = instrument.unit, trade.qty, self.note_trade(trade)
        self._exec_id = exec_id = trade.exec_id
        if trade.order_id is None:
            self.messages_of(unit).append(self._hidden_trade(trade, instrument.code, condition))
        else:
            order: Shown = unit.book[trade.order_id]
            if self._leaving:
                self._delete_leaving_against(not order.is_buy, order.price)
            if left := order.qty - qty if qty < order.qty else 0:
                unit.book[trade.order_id] = _with(order, order.order_id, left)
            else:
                del unit.book[trade.order_id]
            (unit.messages or self.messages_of(unit)).append(
                wire.EXECUTED.pack(self.offset, order.order_id, qty, exec_id, condition)
                if trade.price == order.price and qty <= order.qty
                else wire.EXECUTED_AT_PRICE.pack(
                    self.offset, order.order_id, qty, left, exec_id, trade.price, condition
                )
            )
        if trade.auction_id is not None and self._has_auctions:
            unit.messages.append(
                wire.AUCTION_TRADE.pack(self.offset, trade.auction_id, exec_id, trade.price, qty)
            )

    def _hidden_trade(self, trade: Executed, code: bytes, condition: bytes) -> bytes:
        is_long = trade.qty > MAX_SHORT or trade.price > MAX_SHORT_PRICE or trade.price % CENT
        form, price = (wire.TRADE_LONG, trade.price) if is_long else (wire.TRADE_SHORT, trade.price // CENT)
        return form.pack(
            self.offset, OWN_IDS + trade.exec_id, b"B", trade.qty, code, price, trade.exec_id, condition
        )

    def _break(self, broken: Broken) -> None:
        if instrument := self.instruments.get(broken.symbol):  # it may have expired since
            self.start_session()
            self.messages_of(instrument.unit).append(wire.TRADE_BREAK.pack(self.offset, broken.exec_id))

    # Step-up auctions

    def _start_auction(self, auction: AuctionStarted) -> None:
        self._delete_leaving()
        instrument = self.instruments[auction.symbol]
        side, customer = b"B" if auction.side == "buy" else b"S", b"C" if auction.customer else b"N"
        end = min(self.offset + nanoseconds(auction.ends_at - self.now), MAX_LONG)
        terms = side, int(auction.price * DOLLAR), auction.qty, customer, _NOBODY, end, _NOBODY
        self.messages_of(instrument.unit).append(
            wire.AUCTION_NOTIFICATION.pack(self.offset, instrument.code, auction.auction_id, b"T", *terms)
        )

    def _end_auction(self, auction: AuctionEnded) -> None:
        if auction.qty:
            unit = self.instruments[auction.symbol].unit
            self.messages_of(unit).append(wire.AUCTION_CANCEL.pack(self.offset, auction.auction_id))


def _with(order: Shown, order_id: int, qty: int) -> Shown:
    return type(order)(order.symbol, order.time, order_id, order.is_buy, order.price, qty, order.is_customer)

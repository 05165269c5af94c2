"""The seeded flows that every peer is given."""

from collections import OrderedDict
from random import Random
from typing import NamedTuple

SYMBOL = "SPY301220C00500000"
MIDPOINT = 250  # cents


class Message(NamedTuple):
    """An order, or with no quantity the cancel of one."""

    id: int
    is_buy: bool
    cents: int
    qty: int = 0

    @property
    def price(self):
        return dollars(self.cents)

    @property
    def capacity(self):
        """An empty book is wide, so a market maker sends the first bid and the first offer."""
        return "M" if self.id <= 2 else "C"


class Flow(NamedTuple):
    #: Fills the book, and is not timed.
    opening: list[Message]
    messages: list[Message]
    #: The contracts that must trade.
    volume: int


def dollars(cents):
    return f"{cents // 100}.{cents % 100:02d}"


def mixed(count, resting, seed=1):
    """55% passive orders within ten ticks of the midpoint, 35% cancels and 10% marketable orders.

    Marketable orders are sized to keep the book near `resting` orders, and reach five ticks past the touch.
    That is inside the drill-through buffer, so every protection is checked and none changes what trades.
    """
    book = _Book(Random(seed))
    opening = [book.passive() for _ in range(resting)]
    acts = book.random.choices(
        [book.passive, book.cancel, lambda: book.marketable(resting)], [55, 35, 10], k=count
    )
    return Flow(opening, [act() for act in acts], book.volume)


def resting_only(count, seed=1):
    book = _Book(Random(seed))
    return Flow([book.passive() for _ in range(100)], [book.passive() for _ in range(count)], 0)


def series_symbols(count):
    return [f"SPY3012{1 + n // 5000:02d}C{100_000 + n % 5000 * 100:08d}" for n in range(count)]


def quotes(count, series, seed=1):
    """Five makers move their quotes, and none crosses. Each is (firm, symbol, bid, ask, size)."""
    random, symbols = Random(seed), series_symbols(series)

    def quote(firm, symbol):
        return (
            firm,
            symbol,
            MIDPOINT - random.randint(1, 4),
            MIDPOINT + random.randint(1, 4),
            random.randint(10, 50),
        )

    makers = [f"MM{n}" for n in range(5)]
    opening = [quote(firm, symbol) for symbol in symbols for firm in makers]
    return opening, [quote(random.choice(makers), random.choice(symbols)) for _ in range(count)]


class _Book:
    """A plain price-time book, so that cancels name live orders and the volume is known beforehand."""

    def __init__(self, random):
        self.random = random
        self.levels = {cents: OrderedDict() for cents in range(MIDPOINT - 10, MIDPOINT + 11)}
        self.live = {}
        self.ids = []
        self.last_id = self.volume = 0

    def passive(self):
        is_buy = self.last_id == 0 or (self.last_id > 1 and self.random.random() < 0.5)
        away = self.random.randint(1, 10)
        order = self._order(
            is_buy, MIDPOINT - away if is_buy else MIDPOINT + away, self.random.randint(1, 10)
        )
        self.levels[order.cents][order.id] = order.qty
        self.live[order.id] = order
        self.ids.append(order.id)
        return order

    def cancel(self):
        while True:
            index = self.random.randrange(len(self.ids))
            self.ids[index], self.ids[-1] = self.ids[-1], self.ids[index]
            if order := self.live.pop(self.ids.pop(), None):
                del self.levels[order.cents][order.id]
                return order._replace(qty=0)

    def marketable(self, resting):
        is_buy = self.random.random() < 0.5
        step = 1 if is_buy else -1
        prices = [cents for cents in range(MIDPOINT + step, MIDPOINT + 11 * step, step) if self.levels[cents]]
        limit = prices[0] + 5 * step
        left = wanted = self.random.randint(1, 30 if len(self.live) > resting else 10)
        for cents in prices:
            level = self.levels[cents]
            while left and level and (limit - cents) * step >= 0:
                id, size = next(iter(level.items()))
                level[id], left = size - min(size, left), left - min(size, left)
                if not level[id]:
                    del level[id], self.live[id]
        self.volume += wanted - left
        return self._order(is_buy, limit, wanted - left)

    def _order(self, is_buy, cents, qty):
        self.last_id += 1
        return Message(self.last_id, is_buy, cents, qty)

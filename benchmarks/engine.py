"""The engine in process, beside liquibook."""

from functools import partial

import liquibook

from benchmarks import flows
from benchmarks.measuring import TURNS, Row, agree, race, timed
from exchange_sim import Price
from exchange_sim.api.setup import DEFAULT_START, make_settings, read_start
from exchange_sim.engine.engine import Engine
from exchange_sim.model.commands import Cancel, Order, Quote, Sender
from exchange_sim.model.events import Trade

NOW = read_start(DEFAULT_START)
FIRM = Sender("ACME")
ALL_PROTECTIONS = {"rules": {"fat_finger": {"enabled": True}}}  # the one that BZX has off
PRICES = {cents: Price(flows.dollars(cents)) for cents in range(1, 1000)}


def new_engine():
    return Engine(make_settings("bzx", None, ALL_PROTECTIONS), NOW, "regular")


def as_command(message):
    if not message.qty:
        return Cancel(str(message.id))
    side = "buy" if message.is_buy else "sell"
    return Order(
        str(message.id), flows.SYMBOL, side, message.qty, PRICES[message.cents], capacity=message.capacity
    )


def ours(flow):
    engine, volume = new_engine(), 0
    commands, apply = [as_command(each) for each in flow.messages], engine.apply

    def play(commands):
        nonlocal volume
        for command in commands:
            events = apply(command, FIRM, NOW)
            if len(events) > 2:
                for event in events:
                    if type(event) is Trade:
                        volume += event.qty

    play(map(as_command, flow.opening))
    yield from timed(play, commands)
    agree("the engine", volume, flow.volume)


class Listener(liquibook.OrderListener):
    """Hears of every accept, fill and cancel, as our caller does."""

    volume = 0

    def on_accept(self, order):
        pass

    def on_cancel(self, order):
        pass

    def on_fill(self, order, matched, qty, cost):
        self.volume += qty


def theirs(flow):
    book, listener, orders = liquibook.DepthOrderBook(), Listener(), {}
    book.set_order_listener(listener)

    def play(messages):
        for id, is_buy, cents, qty in messages:
            if qty:
                order = orders[id] = liquibook.SimpleOrder(is_buy, cents, qty)
                book.add(order)
            else:
                book.cancel(orders[id])

    play(flow.opening)
    yield from timed(play, flow.messages)
    agree("liquibook", listener.volume, flow.volume)


def yardstick(flow):
    """For a race with servers. Each turn is a whole run, since a short one would find its caches cold."""
    for _ in range(TURNS):
        yield len(flow.messages), sum(seconds for _, seconds in theirs(flow))


def our_quotes(opening, quotes):
    engine, senders = new_engine(), {firm: Sender(firm) for firm, *_ in opening}
    first, later = (
        [
            (Quote(symbol, PRICES[bid], size, PRICES[ask], size), senders[firm])
            for firm, symbol, bid, ask, size in each
        ]
        for each in (opening, quotes)
    )

    def play(commands):
        for command, sender in commands:
            engine.apply(command, sender, NOW)

    play(first)
    yield from timed(play, later)
    if engine.seq != 2 * (len(first) + len(later)) or engine.order_count() != 2 * len(first):
        raise SystemExit("a quote traded or was rejected")


def their_quotes(opening, quotes):
    """liquibook has no quotes, so each is two cancels and two orders."""
    listener, standing = Listener(), {}
    books = {symbol: liquibook.DepthOrderBook() for _, symbol, *_ in opening}
    for book in books.values():
        book.set_order_listener(listener)

    def play(messages):
        for firm, symbol, bid, ask, size in messages:
            book = books[symbol]
            for order in standing.get((firm, symbol), ()):
                book.cancel(order)
            standing[firm, symbol] = (
                liquibook.SimpleOrder(True, bid, size),
                liquibook.SimpleOrder(False, ask, size),
            )
            for order in standing[firm, symbol]:
                book.add(order)

    play(opening)
    yield from timed(play, quotes)
    agree("liquibook", listener.volume, 0)


def measure():
    for resting, target in ((1000, 0.45), (10_000, 1.2)):
        flow = flows.mixed(200_000, resting)
        own, peer = race(partial(ours, flow), partial(theirs, flow), rounds=5)
        yield _row(f"Engine, {resting:,} resting", own, peer, target)
    flow = flows.quotes(100_000, 1000)
    own, peer = race(partial(our_quotes, *flow), partial(their_quotes, *flow), rounds=5)
    yield _row("Engine, two-sided quotes over 1,000 series", own, peer, 1)


def _row(what, own, peer, target):
    measured = f"{own:,.0f}/s, {own / peer:.2f} x liquibook ({peer:,.0f}/s)"
    return Row(what, measured, f"{target:.2f} x", own / peer >= target)

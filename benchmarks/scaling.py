"""The cost of one item when there are ten times as many."""

import selectors
from functools import partial
from time import perf_counter

from benchmarks import engine, flows
from benchmarks.engine import FIRM, NOW, PRICES
from benchmarks.measuring import Row, interleaved, race, running
from benchmarks.network import OURS
from benchmarks.wire import Lines, connect, exchange, line
from exchange_sim.api.setup import make_settings
from exchange_sim.engine.engine import Engine
from exchange_sim.model.commands import AwayTrade, Order, Quote


def per_stop(count):
    market = engine.new_engine()
    market.apply(Quote(flows.SYMBOL, PRICES[100], 5, PRICES[300], 5), FIRM, NOW)
    for n in range(count):
        market.apply(Order(str(n), flows.SYMBOL, "buy", 1, stop=PRICES[101 + n % 99]), FIRM, NOW)
    began = perf_counter()
    events = market.apply(AwayTrade(flows.SYMBOL, PRICES[200], 1), FIRM, NOW)
    seconds = perf_counter() - began
    if len(events) != 1 + 2 * count:
        raise SystemExit("not every stop was elected and booked")
    return seconds / count


def per_small_order(count, qty, tif):
    """As many as rest at one price, on C2, which shares pro rata."""
    market = Engine(make_settings("c2", None, None), NOW, "regular")
    market.apply(Quote(flows.SYMBOL, PRICES[200], 5, PRICES[220], 5), FIRM, NOW)
    for n in range(count):
        market.apply(Order(str(n), flows.SYMBOL, "sell", 1 + n % 50, PRICES[210], capacity="F"), FIRM, NOW)
    command = Order("SMALL", flows.SYMBOL, "buy", qty, PRICES[210], tif=tif)
    began = perf_counter()
    for _ in range(count):
        market.apply(command, FIRM, NOW)
    return (perf_counter() - began) / count


def per_subscriber(count):
    """Each follows the NBBO and the trades of the mixed flow."""
    speaker, flow = Lines(), flows.mixed(10_000, 1000)
    with running(*OURS) as ready, selectors.DefaultSelector() as selector:
        trader = connect(ready["port"])
        exchange(
            trader,
            b"".join([speaker.logon(), *map(speaker.message, flow.opening), speaker.ping()]),
            speaker.end,
        )
        watchers = [connect(ready["port"]) for _ in range(count)]
        subscribe = line(type="subscribe", channels=["nbbo", "trade"])
        for watcher in watchers:
            exchange(watcher, speaker.logon("WATCHER") + subscribe + speaker.ping(), speaker.end)
            selector.register(watcher, selectors.EVENT_READ, [b""])
        data = b"".join([*map(speaker.message, flow.messages), speaker.ping()])
        began = perf_counter()
        exchange(trader, data, speaker.end)
        for watcher in watchers:
            watcher.sendall(speaker.ping())
        while selector.get_map():
            for key, _ in selector.select(60):
                key.data[0] = key.data[0][-200:] + key.fileobj.recv(1 << 20)[-200:]
                if speaker.end in key.data[0]:
                    selector.unregister(key.fileobj)
        return (perf_counter() - began) / count


def per_message(play, *flow):
    return lambda: 1 / race(partial(play, *flow), rounds=1)[0]


def measure():
    pairs = {
        "resting orders, 1,000 to 10,000": [
            per_message(engine.ours, flows.mixed(100_000, n)) for n in (1000, 10_000)
        ],
        "stops in one batch, 1,000 to 10,000": [partial(per_stop, n) for n in (1000, 10_000)],
        "quoted series, 1,000 to 10,000": [
            per_message(engine.our_quotes, *flows.quotes(50_000, n)) for n in (1000, 10_000)
        ],
        "pro-rata trades and their level, 1,000 to 10,000": [
            partial(per_small_order, n, 1, "ioc") for n in (1000, 10_000)
        ],
        "FOKs that cannot fill and their level, 1,000 to 10,000": [
            partial(per_small_order, n, 999_999, "fok") for n in (1000, 10_000)
        ],
        "subscribers, 10 to 100": [partial(per_subscriber, n) for n in (10, 100)],
    }
    for what, pair in pairs.items():
        few, many = interleaved(*pair)
        yield Row(f"Ten times the {what}", f"{many / few:.2f} x the cost of each", "1.5 x", many / few <= 1.5)

"""A market maker's load: BOE quote updates of twenty sides over a whole chain, stored and published."""

import socket
from functools import partial
from random import Random

from benchmarks import engine, feeds, flows
from benchmarks.measuring import Row, portions, race
from benchmarks.network import OURS, storing
from benchmarks.wire import Boe, Lines, connect, exchange, line
from exchange_sim import boe

SERIES, UPDATES, SIDES = 10_000, 20_000, 20


def updates(symbols, seed=1):
    """Both sides of ten series at a time. No quote crosses, and the same size twice loses priority."""
    random, speaker = Random(seed), Boe()

    def update(number, chosen):
        around = flows.MIDPOINT
        quotes = [
            (each, around - random.randint(1, 4), around + random.randint(1, 4), random.randint(10, 50))
            for each in chosen
        ]
        return speaker.update(number, quotes)

    step = SIDES // 2
    opening = [update(-first, symbols[first : first + step]) for first in range(0, len(symbols), step)]
    return b"".join(opening), [update(n, random.sample(symbols, step)) for n in range(UPDATES)]


def quote_sides(command, symbols, opening, later):
    speaker, lines, answers = Boe(), Lines(), []
    with storing(command) as ready:
        listing = [lines.logon(), *(line(type="list_series", symbol=each) for each in symbols), lines.ping()]
        exchange(connect(ready["port"]), b"".join(listing), lines.end)
        connection = connect(ready[speaker.port])
        exchange(connection, speaker.logon() + opening + speaker.ping(), speaker.end)
        for portion in portions(later):
            seconds, received = exchange(connection, b"".join([*portion, speaker.ping()]), speaker.end)
            answers.append(received)
            yield len(portion) * SIDES, seconds
    replies = boe.decode(b"".join(answers))
    results = [quote.quote_result for each in replies for quote in getattr(each, "quotes", ())]
    if len(results) != UPDATES * SIDES or set(results) - set("LR"):
        raise SystemExit(f"{len(results):,} quotes were answered, with the results {set(results)}")


def measure():
    symbols = flows.series_symbols(SERIES)
    flow = symbols, *updates(symbols)
    with socket.socket(type=socket.SOCK_DGRAM) as sink:  # bound, so that the feed is sent; and never read
        sink.bind(("127.0.0.1", 0))
        pitch = ["--pitch", "{}:{}".format(*sink.getsockname())]
        peer, plain, published = race(
            partial(engine.yardstick, flows.mixed(200_000, 1000)),
            partial(quote_sides, OURS, *flow),
            partial(quote_sides, [*OURS, *pitch], *flow),
        )
    what = f"BOE quote sides, {SIDES} an update over {SERIES:,} series, with --data"
    yield Row(what, f"{plain:,.0f}/s, {plain / peer:.3f} x liquibook")
    measured = f"{published:,.0f}/s, {published / peer:.3f} x liquibook"
    yield Row("The same, with PITCH on", measured, "0.12 x", published / peer >= 0.12)
    cost = 1 - published / plain
    yield Row("The cost of PITCH, BOE quote sides", f"{cost:.0%}", f"{feeds.MOST:.0%}", cost <= feeds.MOST)

"""Over loopback: pipelined throughput with the store on, and latency one order at a time."""

import os
import sys
from contextlib import contextmanager
from functools import partial
from itertools import chain
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter_ns

from benchmarks import engine, flows
from benchmarks.measuring import SERVE, TURNS, Row, agree, in_turns, percentile, portions, race, running
from benchmarks.wire import Boe, Fix, Lines, check_accepted, connect, exchange

OURS = [
    *SERVE,
    "--venue",
    "bzx",
    "--set",
    "rules.fat_finger.enabled=true",
    "--set",
    f'series=["{flows.SYMBOL}"]',
    "--set",
    "boe.timeout=1h",
]
QUICKFIX = [sys.executable, "-m", "benchmarks.peers.quickfix_acceptor"]
ECHO = [sys.executable, "-m", "benchmarks.peers.echo"]
ALONE = "BENCH_HAS_OWN_NETWORK"


@contextmanager
def storing(command):
    with TemporaryDirectory() as folder, running(*command, "--data", folder) as ready:
        yield ready


def pipelined(command, dialect, flow):
    with storing(command) as ready:
        yield from send_flow(ready, dialect(), flow)


def send_flow(ready, speaker, flow, turns=TURNS):
    """Fills the book, and returns the turns. Each is timed from its first byte to its last answer."""
    connection, answers = connect(ready[speaker.port]), []
    opening = [speaker.logon(), *map(speaker.message, flow.opening), speaker.ping()]
    parts = [
        (len(portion), b"".join([*map(speaker.message, portion), speaker.ping()]))
        for portion in portions(flow.messages, turns)
    ]
    exchange(connection, b"".join(opening), speaker.end)

    def take_turns():
        for count, data in parts:
            seconds, received = exchange(connection, data, speaker.end)
            answers.append(received)
            yield count, seconds
        agree("the server", speaker.volume(received := b"".join(answers)), flow.volume)
        check_accepted(speaker, received, flow.messages)

    return take_turns()


@contextmanager
def on_other_core_than(server):
    """Left to the scheduler, an echo shares the client's core in some rounds, and takes a third as long."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(server, {max(cores)})
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def round_trips(command, dialect, flow):
    """Each turn gives its times, in microseconds."""
    speaker, answers = dialect(), []
    with running(*command) as ready:
        connection = connect(ready[speaker.port])
        opening = [speaker.logon(), *map(speaker.message, flow.opening), speaker.ping()]
        exchange(connection, b"".join(opening), opening[-1] if command is ECHO else speaker.end)
        connection.settimeout(None)  # or each call would be two
        for portion in portions([speaker.message(each) for each in flow.messages]):
            times = []
            with on_other_core_than(ready["pid"]):
                for message in portion:
                    began = perf_counter_ns()
                    connection.send(message)
                    answer = connection.recv(65_536)
                    times.append((perf_counter_ns() - began) / 1000)
                    answers.append(answer)
            yield times
    if command is not ECHO:
        check_accepted(speaker, b"".join(answers), flow.messages)


def measure():
    mixed, resting = flows.mixed(200_000, 1000), flows.resting_only(100_000)
    peer, lines, fix_mixed, fix_resting, boe_mixed = race(
        partial(engine.yardstick, mixed),
        partial(pipelined, OURS, Lines, mixed),
        partial(pipelined, OURS, Fix, mixed),
        partial(pipelined, OURS, Fix, resting),
        partial(pipelined, OURS, Boe, mixed),
    )
    for what, own, target in (
        ("JSON over TCP with --data, mixed", lines, 0.1),
        ("FIX over TCP with --data, mixed", fix_mixed, 0.036),
        ("FIX over TCP with --data, resting orders", fix_resting, 0.056),
    ):
        yield Row(what, f"{own:,.0f}/s, {own / peer:.3f} x liquibook", f"{target} x", own / peer >= target)
    ratio = boe_mixed / fix_mixed
    yield Row("BOE with --data, mixed", f"{boe_mixed:,.0f}/s, {ratio:.2f} x our FIX", "1.5 x", ratio >= 1.5)
    yield _beside_quickfix()


def _beside_quickfix():
    what = "FIX, mixed, beside quickfix-py with liquibook"
    if ALONE not in os.environ:
        return Row(
            what, "not run: QuickFIX listens on every interface, and no network namespace could be made"
        )
    flow = flows.mixed(40_000, 1000)
    own, peer = race(partial(pipelined, OURS, Fix, flow), partial(pipelined, QUICKFIX, Fix, flow))
    return Row(what, f"{own:,.0f}/s, {own / peer:.1f} x that ({peer:,.0f}/s)")


def measure_latency():
    flow = flows.resting_only(10_000)
    for name, dialect, target in (("JSON", Lines, 1.6), ("FIX", Fix, 1.5), ("BOE", Boe, 1.5)):
        turns = in_turns(*(partial(round_trips, each, dialect, flow) for each in (OURS, ECHO)), rounds=5)
        times, echoes = (list(chain.from_iterable(each)) for each in turns)
        own, echo, p99 = median(times), median(echoes), percentile(times, 0.99)
        measured = f"median {own:.0f} us, {own / echo:.2f} x echo ({echo:.0f} us); p99 {p99:.0f} us"
        yield Row(f"{name} order to acknowledgement", measured, f"{target} x", own / echo <= target)

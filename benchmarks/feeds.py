"""What a feed costs: pipelined throughput with the store on, with and without it."""

import socket
from functools import partial

from benchmarks import flows
from benchmarks.measuring import Row, race
from benchmarks.network import OURS, pipelined
from benchmarks.wire import Fix, Lines

MOST = 0.25


def measure():
    flow = flows.mixed(100_000, 1000)
    with socket.socket(type=socket.SOCK_DGRAM) as sink:  # never read, so that no handler takes a core
        sink.bind(("127.0.0.1", 0))
        address = "{}:{}".format(*sink.getsockname())
        for name, dialect in (("JSON", Lines), ("FIX", Fix)):
            plain, pitch, top = race(
                *(
                    partial(pipelined, [*OURS, *options], dialect, flow)
                    for options in ([], ["--pitch", address], ["--top", address])
                )
            )
            cost = 1 - pitch / plain
            measured = f"{cost:.0%} ({pitch:,.0f}/s beside {plain:,.0f}/s); TOP {1 - top / plain:.0%}"
            yield Row(f"The cost of PITCH, {name} with --data, mixed", measured, f"{MOST:.0%}", cost <= MOST)

"""What all the benchmarks share."""

import gc
import json
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

ROUNDS = 5
TURNS = 16  # of each contestant in a race
CLI = [sys.executable, "-m", "exchange_sim"]
SERVE = [*CLI, "serve", "--port", "0", "--fix-port", "0", "--http-port", "0", "--log-level", "warning"]


class Row(NamedTuple):
    what: str
    measured: str
    target: str = ""
    is_met: bool | None = None


def interleaved(*contestants, rounds=ROUNDS):
    """Each one's median. They take turns, so that a busy moment on the machine hits all alike."""
    results = [[] for _ in contestants]
    for _ in range(rounds):
        for contestant, own in zip(contestants, results, strict=True):
            gc.collect()
            own.append(contestant())
    return [median(own) for own in results]


def in_turns(*contestants, rounds=3):
    """All that each one yields. They are generators, and take turns at every `yield`.

    A shared machine's speed can halve for seconds at a time, so only short turns give all the same machine.
    """
    turns = []
    for _ in range(rounds):
        gc.collect()
        turns += zip(*(contestant() for contestant in contestants), strict=True)
    return list(zip(*turns, strict=True))


def race(*contestants, rounds=3):
    """Each one's items a second, over all its turns. A turn yields how many it did, and in what time."""
    return [
        sum(count for count, _ in own) / sum(seconds for _, seconds in own)
        for own in in_turns(*contestants, rounds=rounds)
    ]


def portions(items, turns=TURNS):
    return [items[n * len(items) // turns : (n + 1) * len(items) // turns] for n in range(turns)]


def timed(play, items):
    """For a race in this process."""
    for portion in portions(items):
        began = perf_counter()
        play(portion)
        yield len(portion), perf_counter() - began


def percentile(values, share):
    return sorted(values)[min(int(len(values) * share), len(values) - 1)]


def peak_megabytes(pid):
    return int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) * 1024 / 1e6


def agree(who, volume, expected):
    if volume != expected:
        raise SystemExit(f"{who} traded {volume:,} contracts, where the flow trades {expected:,}")


@contextmanager
def running(*command):
    """A server that prints one JSON line with its ports when it is ready. Gives that, and its process id."""
    with subprocess.Popen([str(each) for each in command], stdout=subprocess.PIPE) as process:
        try:
            yield json.loads(process.stdout.readline()) | {"pid": process.pid}
        finally:
            process.kill()

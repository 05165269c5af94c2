"""What an open console costs: the server's CPU time for one pipelined flow, with and without it."""

import json
from contextlib import contextmanager, nullcontext, suppress
from functools import partial
from threading import Event, Thread

from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect as connect_websocket

from benchmarks import flows
from benchmarks.fairness import cpu_milliseconds
from benchmarks.measuring import Row, race
from benchmarks.network import OURS, send_flow, storing
from benchmarks.wire import Fix, Lines

MOST = 0.15
TURNS = 8  # longer than others, so that each holds a frame or more


@contextmanager
def open_console(port, frames, is_looking):
    """Looks at the flow's series, and asks for each frame as soon as it has the last, as the page does."""
    view = json.dumps({"type": "view", "symbol": flows.SYMBOL, "ticket": flows.SYMBOL})

    def keep_asking():
        with suppress(ConnectionClosed):
            while is_looking.wait():
                socket.send(view)
                frames.append(socket.recv())

    with connect_websocket(f"ws://127.0.0.1:{port}/ws", proxy=None) as socket:
        socket.send(json.dumps({"type": "logon", "firm": "CLIENT"}))
        socket.send(view)
        socket.recv()
        (asker := Thread(target=keep_asking, daemon=True)).start()
        yield
    is_looking.set()
    asker.join()


def in_cpu_time(dialect, flow, frame_rates=None):
    """With `frame_rates` a console is open, and its frames a second are added to them."""
    frames, is_its_turn, busy = [], Event(), 0
    with (
        storing(OURS) as ready,
        nullcontext() if frame_rates is None else open_console(ready["http_port"], frames, is_its_turn),
    ):
        turns = send_flow(ready, dialect(), flow, TURNS)
        before = cpu_milliseconds(ready["pid"])
        is_its_turn.set()
        for count, seconds in turns:
            is_its_turn.clear()
            yield count, ((after := cpu_milliseconds(ready["pid"])) - before) / 1000
            before, busy, shown = after, busy + seconds, len(frames)
            is_its_turn.set()
    if frame_rates is not None:
        if not any('"orders"' in each for each in frames):
            raise SystemExit("the console was shown none of the flow")
        frame_rates.append(shown / busy)


def measure():
    flow = flows.mixed(200_000, 1000)
    for name, dialect in (("JSON", Lines), ("FIX", Fix)):
        frame_rates = []
        plain, watched = race(
            partial(in_cpu_time, dialect, flow), partial(in_cpu_time, dialect, flow, frame_rates), rounds=4
        )
        cost = 1 - watched / plain
        rates = f"{watched:,.0f}/s beside {plain:,.0f}/s"
        measured = f"{cost:.0%} ({rates}), at {min(frame_rates):.1f} frames/s or more"
        what = f"The cost of an open console, {name} with --data, mixed"
        yield Row(what, measured, f"{MOST:.0%}", cost <= MOST)

import pytest

from exchange_sim.api.setup import DEFAULT_START, make_settings, read_start
from exchange_sim.market import attach_market
from exchange_sim.model.codec import to_command
from exchange_sim.model.commands import Sender
from exchange_sim.service.clocks import Clock
from exchange_sim.service.core import Core


class Floor:
    """An exchange on the manual clock, and every event that it has sent."""

    def __init__(self, venue=None, start=DEFAULT_START, hours="regular", clock=None, **settings):
        clock = clock or Clock("manual", read_start(start))
        self.core = Core(make_settings(venue, None, settings), clock, hours)
        self.engine = self.core.engine
        self.market = attach_market(self.core)
        self.events = []
        self.core.listeners.append(self.events.extend)

    def send(self, kind, firm="CLIENT", **fields):
        return self.core.execute(to_command({"type": kind, **fields}), Sender(firm))

    def advance(self, by):
        return self.send("advance", by=by)

    def touch(self, symbol):
        nbbo = self.engine.nbbo(symbol)
        return tuple(None if price is None else str(price) for price in (nbbo.bid, nbbo.ask))

    def heard(self, kind, **fields):
        self.core.flush()
        return [
            event
            for event in self.events
            if event.type == kind and all(getattr(event, name) == value for name, value in fields.items())
        ]


@pytest.fixture
def open_floor():
    return Floor


@pytest.fixture
def floor():
    return Floor()


@pytest.fixture
def csv_file(tmp_path):
    def write(text, name="flow.csv", encoding="utf-8"):
        (path := tmp_path / name).write_bytes(text.encode(encoding))
        return path

    return write

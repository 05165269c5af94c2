"""The door to this package. It is opened for every exchange, so the rest is imported only when asked for."""

from exchange_sim.service.core import Core


class Market:
    def __init__(self, core: Core) -> None:
        self.core = core


def attach_market(core: Core) -> Market:
    return Market(core)

"""Performs steps one at a time on a core, whether it is a scenario's own or a live server's."""

from collections import deque
from contextlib import ExitStack
from typing import Self

from exchange_sim.market import Market
from exchange_sim.model.commands import Command, Sender
from exchange_sim.model.errors import InputError
from exchange_sim.model.events import Channel, Event, Filled
from exchange_sim.scenario.patterns import contains
from exchange_sim.scenario.steps import Action, Mismatch, Step
from exchange_sim.scenario.writing import one_line

MAX_RECENT_EVENTS = 500_000
_VIEWS: tuple[Channel, ...] = ("book", "nbbo")


class Player:
    """Use with `with`. Inside, it hears every event of the core, whoever caused it.

    With `checking` off it passes over expectations, and keeps no events for them.
    """

    def __init__(self, market: Market, symbol: str, *, checking: bool = True) -> None:
        self.market = market
        self.core = market.core
        self.symbol = symbol
        self.checking = checking
        #: The events since the last `expect` that held.
        self.recent: deque[Event] = deque(maxlen=MAX_RECENT_EVENTS + 1 if checking else 0)
        self.fills: deque[Filled] = deque(maxlen=MAX_RECENT_EVENTS)
        #: What a step leaves running ends with the player.
        self.exits = ExitStack()

    def __enter__(self) -> Self:
        self.core.publish()
        self.core.listeners.append(self._hear)
        self.exits.callback(self.core.listeners.remove, self._hear)
        for channel in _VIEWS if self.checking else ():
            self.core.watch(channel)
            self.exits.callback(self.core.unwatch, channel)
        return self

    def __exit__(self, *_: object) -> None:
        self.exits.close()

    def perform(self, step: Step) -> None:
        """Raises `Mismatch` for an expectation that does not hold, and `InputError` for a refused command."""
        try:
            self._perform(step)
        except Mismatch as mismatch:
            mismatch.line = mismatch.line or step.line
            raise

    def send(self, command: Command, firm: str) -> None:
        self.core.execute(command, Sender(firm))

    def recent_events(self) -> list[Event]:
        if len(self.recent) > MAX_RECENT_EVENTS:
            raise InputError(
                f"expect: more than {MAX_RECENT_EVENTS:,} events came since the previous one; "
                "`expect: []` forgets them"
            )
        return list(self.recent)

    def forget_events(self) -> None:
        self.recent.clear()

    def _perform(self, step: Step) -> None:
        refusal = None
        try:
            if not isinstance(step.action, Action):
                self.send(step.action, step.firm)
            elif self.checking or not step.action.is_check:
                step.action.perform(self)
        except InputError as error:
            if step.error is None:
                raise
            refusal = str(error)
        if self.checking and step.error is not None:
            _check_refusal(refusal, step.error)

    def _hear(self, events: list[Event]) -> None:
        self.recent.extend(events)
        self.fills.extend([each for each in events if type(each) is Filled])


def _check_refusal(refusal: str | None, wanted: str) -> None:
    if refusal is None or not contains(refusal, wanted):
        happened = "the command was carried out" if refusal is None else f"the error was {one_line(refusal)}"
        raise Mismatch(f"an error with {one_line(wanted)}", happened)

"""A running drill-through. Its rule is in `rules/protections/drill_through.py`."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from exchange_sim.engine.state.book import NONE, Side

if TYPE_CHECKING:
    from exchange_sim.engine.state.order import LiveOrder
    from exchange_sim.engine.state.timers import Timer


@dataclass(slots=True, eq=False, repr=False)
class Drill:
    side: Side
    rank: int
    buffer: int
    period: timedelta
    #: How it began, in words, for those who join it.
    began: str
    timer: Timer
    #: By order id, in the order they joined.
    orders: dict[int, LiveOrder] = field(default_factory=dict)
    iteration: int = 1
    #: The best quote displayed on its side during the present message.
    lead: int = NONE
    #: Its due times would change nothing, so its timer is quiet.
    is_idle: bool = False

    @property
    def next_step(self) -> datetime:
        due: datetime = self.timer[0]
        return due

    def idle(self) -> None:
        self._keep_turn(is_idle=True)

    def wake(self) -> None:
        if self.is_idle:
            self._keep_turn(is_idle=False)

    def _keep_turn(self, *, is_idle: bool) -> None:
        timers, (due, serial) = self.side.sequencer.timers, self.timer[:2]
        timers.cancel(self.timer)
        self.timer, self.is_idle = (
            timers.restore(due, serial, self, self.period if is_idle else None),
            is_idle,
        )

    def wait_until(self, due: datetime) -> None:
        self.is_idle = False
        timers = self.side.sequencer.timers
        if self.timer:
            timers.cancel(self.timer)
        self.timer = timers.set(due, self)

    def leave(self, order: LiveOrder) -> None:
        """It ends, timer and all, with its last order."""
        if self.orders.pop(order.order_id, None) is not None and not self.orders:
            self.side.sequencer.timers.cancel(self.timer)
            self.side.drill = None

"""What is due when. Timers that are due together fire in the order they were set.

A *quiet* timer stands for a drill-through whose due times would change nothing. It never fires and wakes
nobody, but it keeps its beat and its turn among the others, so that no event depends on its being quiet.
"""

from datetime import datetime, timedelta
from heapq import heapify, heappop, heappush
from math import inf
from typing import Any

from exchange_sim.model.times import NEVER

#: [due, serial, a number that settles any tie, owner, period if it is quiet], a list so that the heap
#: compares it quickly. A cancelled one has no owner.
Timer = list[Any]
_OWNER, _PERIOD = 3, 4


class _Heap:
    def __init__(self) -> None:
        self.timers: list[Timer] = []
        self.cancelled = 0

    def note_cancel(self) -> None:
        self.cancelled += 1
        if self.cancelled > 64 + len(self.timers) // 2:
            self.timers = [timer for timer in self.timers if timer[_OWNER] is not None]
            self.cancelled = 0
            heapify(self.timers)

    def first_due(self) -> datetime:
        timers = self.timers
        while timers and timers[0][_OWNER] is None:
            heappop(timers)
            self.cancelled -= 1
        return timers[0][0] if timers else NEVER


class Timers:
    def __init__(self) -> None:
        self.next_due = NEVER
        #: As `next_due`, but with the quiet timers.
        self.next_beat = NEVER
        self.serial = 0
        self._loud, self._quiet = _Heap(), _Heap()
        self._made = 0
        self._last_due = NEVER

    def set(self, due: datetime, owner: object) -> Timer:
        self.serial += 1
        return self.restore(due, self.serial, owner)

    def restore(
        self, due: datetime, serial: int, owner: object, quiet_every: timedelta | None = None
    ) -> Timer:
        self._made += 1
        if due != self._last_due:
            self._last_due = due
        # Timers that are due together share one object, which the heap compares and a gateway words once.
        due = self._last_due
        timer = [due, serial, self._made, owner, quiet_every]
        heappush((self._quiet if quiet_every else self._loud).timers, timer)
        if due < self.next_beat:
            self.next_beat = due
        if not quiet_every and due < self.next_due:
            self.next_due = due
        return timer

    def cancel(self, timer: Timer) -> None:
        """Does nothing to a timer that has fired."""
        if timer[_OWNER] is not None:
            timer[_OWNER] = None
            (self._quiet if timer[_PERIOD] else self._loud).note_cancel()
            self._look_ahead()

    def pop(self) -> object:
        """Take the next timer, and return its owner."""
        timer = heappop(self._loud.timers)
        owner, timer[_OWNER] = timer[_OWNER], None
        if self._quiet.timers:
            self.beat(timer[0], timer[1])
        else:
            self.next_due = self.next_beat = self._loud.first_due()
        return owner

    def beat(self, now: datetime, serial: float = inf) -> None:
        """Set again each quiet timer whose turn has passed."""
        while self._quiet.first_due() <= now and (timer := self._quiet.timers[0])[:2] < [now, serial]:
            heappop(self._quiet.timers)
            self.serial += 1
            # The last of the periods that it has missed is gone through by itself, to take its turn.
            timer[0] += timer[_PERIOD] * max((now - timer[0]) // timer[_PERIOD] - 1, 1)
            timer[1] = self.serial
            heappush(self._quiet.timers, timer)
        self._look_ahead()

    def owners(self) -> list[object]:
        """In the order that they would fire."""
        timers = sorted(self._loud.timers + self._quiet.timers)
        return [timer[_OWNER] for timer in timers if timer[_OWNER] is not None]

    def _look_ahead(self) -> None:
        self.next_due = self._loud.first_due()
        self.next_beat = min(self.next_due, self._quiet.first_due())

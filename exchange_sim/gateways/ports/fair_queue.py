"""A queue that all firms add to, in which one firm's flood pushes out only its own."""

from collections import deque
from collections.abc import Iterator
from itertools import chain
from typing import Generic, TypeVar

Item = TypeVar("Item")


class FairQueue(Generic[Item]):
    def __init__(self) -> None:
        self._by_firm: dict[str, deque[Item]] = {}
        self.size = 0
        self._next_to_lose: list[deque[Item]] = []

    def __iter__(self) -> Iterator[Item]:
        """Each firm's, oldest first."""
        return chain.from_iterable(self._by_firm.values())

    def add(self, firm: str, item: Item) -> None:
        if (own := self._by_firm.get(firm)) is None:
            own = self._by_firm[firm] = deque()
        own.append(item)
        self.size += 1

    def pop(self) -> Item:
        """The oldest of a firm that has most, give or take a sixty-fourth."""
        if not self._next_to_lose:  # chosen for many at a time, since it compares all firms
            queues = self._by_firm.values()
            kept = max(map(len, queues)) * 63 // 64
            self._next_to_lose = [each for each in queues for _ in range(len(each) - kept)]
        self.size -= 1
        return self._next_to_lose.pop().popleft()

    def clear(self) -> None:
        self._by_firm, self.size, self._next_to_lose = {}, 0, []

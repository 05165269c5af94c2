"""The market's clock is a parameter: real, or moved by hand."""

from datetime import UTC, datetime, timedelta
from typing import Literal

ClockKind = Literal["real", "manual"]


class Clock:
    """Tells how far the market's time may run. The core keeps the time itself, and never lets it go back."""

    def __init__(self, kind: ClockKind, start: datetime | None = None) -> None:
        wall = datetime.now(UTC)
        self.kind = kind
        self.start = start or wall
        self.offset = self.start - wall if kind == "real" else timedelta(0)

    def resume_from(self, stored: datetime) -> None:
        """A stored market may be ahead of `--start`. It then goes on from where it stood."""
        if (now := self.read()) and now < stored:
            self.offset += stored - now

    def read(self) -> datetime | None:
        """None for the manual clock, which moves only on `advance`."""
        return datetime.now(UTC) + self.offset if self.kind == "real" else None

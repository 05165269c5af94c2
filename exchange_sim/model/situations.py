"""Operator commands that run a generated market, and set off the filings' situations."""

from typing import Annotated

from msgspec import Meta

from exchange_sim.model.commands import Name, OperatorCommand, SideName
from exchange_sim.model.prices import Price
from exchange_sim.model.times import Duration

MAX_SEED = 2**32 - 1


class StartDemo(OperatorCommand):
    """Start the generated market, in place of one that is running. A seed always gives the same market."""

    seed: Annotated[int, Meta(ge=0, le=MAX_SEED)] = 1
    situations: bool = True


class StopDemo(OperatorCommand):
    """End the generated market, and cancel its orders and quotes."""


class Widen(OperatorCommand):
    """Make the quotes in a series or class go wide, for 10s unless `duration` says otherwise."""

    symbol: Name
    duration: Duration | None = None
    width: Price | None = None


class PullQuotes(OperatorCommand):
    """Withdraw the quotes in a series or class, for 10s unless `duration` says otherwise."""

    symbol: Name
    duration: Duration | None = None


class RestoreQuotes(OperatorCommand):
    """End a situation early: the quotes return as they were."""

    symbol: Name


class StopCascade(OperatorCommand):
    """Rest a ladder of stops, thin the market and elect them. The quotes return after 3s or `duration`."""

    symbol: Name
    side: SideName = "sell"
    stops: Annotated[int, Meta(ge=1, le=100)] = 5
    duration: Duration | None = None


class WideOpening(OperatorCommand):
    """Halt a series or class and open it again on wide quotes, which elect a stop."""

    symbol: Name
    side: SideName = "sell"
    duration: Duration | None = None


SituationCommand = StartDemo | StopDemo | Widen | PullQuotes | RestoreQuotes | StopCascade | WideOpening

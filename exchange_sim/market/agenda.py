"""Work that the market puts on the core's clock."""

from collections.abc import Callable
from datetime import datetime

from exchange_sim.model.errors import InputError
from exchange_sim.service.core import Core


def later(core: Core, due: datetime, action: Callable[[], None]) -> None:
    """As `Core.schedule`. Nobody is waiting for this work, so a refusal (a limit, an expiry) is logged."""

    def attempt() -> None:
        try:
            action()
        except InputError as error:
            warn(error)

    core.schedule(due, attempt)


def warn(error: InputError) -> None:
    from exchange_sim.service.log import log

    log.warning("the exchange refused generated or recorded flow", cause=str(error))

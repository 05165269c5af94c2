"""What `run` and `check` do alike: read every file, and report all their faults together."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from exchange_sim.certify.steps import STEP_KINDS, check_test
from exchange_sim.model.errors import InputError
from exchange_sim.scenario.loading import Scenario, load_scenario
from exchange_sim.settings.layers import Document
from exchange_sim.settings.settings import Settings


class Prepared(NamedTuple):
    """A scenario, with its settings on each venue that it is to run on."""

    scenario: Scenario
    venues: list[Settings]


def prepare(path: Path, venue: str | None, layers: Sequence[Document]) -> Prepared:
    scenario = load_scenario(path, STEP_KINDS)
    if scenario.needs_client:
        check_test(scenario)
    return Prepared(scenario, scenario.settings_by_venue(venue, layers))


def refuse(faults: list[InputError]) -> None:
    if faults:
        raise InputError("\nerror: ".join(line for fault in faults for line in str(fault).split("\n")))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"

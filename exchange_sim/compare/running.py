"""Runs a flow under every variant: once for the figures, and again where a report wants charts."""

from collections.abc import Sequence
from datetime import timedelta
from functools import partial, reduce
from typing import NamedTuple

from exchange_sim import __version__
from exchange_sim.compare.episodes import Camera, Episode, Footage
from exchange_sim.compare.flows import Flow, let_time_pass
from exchange_sim.compare.ledger import Ledger
from exchange_sim.compare.results import Comparison, OrderResult, Run
from exchange_sim.compare.sums import complete, hold_against, total
from exchange_sim.compare.variants import Variant
from exchange_sim.compare.workers import spread
from exchange_sim.market import Market
from exchange_sim.market.recording.recording import Progress
from exchange_sim.model.codec import plain
from exchange_sim.model.errors import InputError, quoted
from exchange_sim.model.symbols import root_of
from exchange_sim.settings.layers import Document, merge
from exchange_sim.settings.settings import Settings

NO_HISTORY = {"limits": {"history_events": 1}}  # nobody will ask a run for its past
SHOWN_SETTINGS = ("rules", "classes", "firm_defaults")  # [firms] may hold passwords


class Plan(NamedTuple):
    """`layers` come from `read_layers`. A scenario's settings go under the last, a variant over all."""

    flow: Flow
    variants: Sequence[Variant]
    venue: str | None = None
    layers: Sequence[Document] = ({},)
    firms: Sequence[str] = ()
    settle: timedelta = timedelta(seconds=30)

    def settings(self, layer: Document) -> Settings:
        venue = layer.get("venue", self.venue)
        return self.flow.settings(venue, self.layers[:-1], [self.layers[-1], layer, NO_HISTORY])


def compare(plan: Plan, jobs: int = 1, progress: Progress = lambda share: None) -> Comparison:
    title, description = plan.flow.describe()
    venues = [plan.settings(variant.layer).venue for variant in plan.variants]  # a bad one stops us here
    results = spread([partial(_measure, plan, variant) for variant in plan.variants], jobs, progress)
    if not any(results):
        whose = f" from {', '.join(map(quoted, plan.firms))}" if plan.firms else ""
        raise InputError(f"there is nothing to compare: the flow has no orders{whose}")
    complete(results)
    runs = [
        Run(
            variant.name,
            venue,
            _shown(variant.layer),
            total(orders),
            None if orders is results[0] else hold_against(orders, results[0]),
            orders,
        )
        for variant, venue, orders in zip(plan.variants, venues, results, strict=True)
    ]
    common = _shown(reduce(merge, plan.layers))
    return Comparison(__version__, title, description, plan.flow.caveat, common, runs)


def film(
    plan: Plan, episodes: Sequence[Episode], runs: Sequence[int], jobs: int, progress: Progress
) -> list[list[Footage]]:
    """For each of these runs, the footage of each episode."""
    return spread([partial(_film, plan, episodes, run) for run in runs], jobs, progress)


def _shown(layer: Document) -> Document:
    return {key: plain(layer[key]) for key in SHOWN_SETTINGS if key in layer}


def _open(plan: Plan, variant: Variant) -> Market:
    """What counts as wide is taken from the rules before any variant, so that it is the same in every run."""
    common = plan.settings({})
    market = plan.flow.open(plan.settings(variant.layer))
    market.rules_of = lambda scope: common.classes.get(root_of(scope), common.rules)
    market.core.watch("nbbo")
    return market


def _measure(plan: Plan, variant: Variant, progress: Progress) -> list[OrderResult]:
    market = _open(plan, variant)
    ledger = Ledger(market.core.engine.rules, market.rules_of, plan.firms)
    market.core.listeners.append(ledger.hear)
    try:
        plan.flow.play(market, progress)
    except InputError as error:  # a step may make sense under some rules only
        raise InputError(f"{error} (in the run {quoted(variant.name)})") from None
    market.core.flush()
    ledger.takes_orders = False
    let_time_pass(market.core, plan.settle)
    return ledger.orders


def _film(plan: Plan, episodes: Sequence[Episode], run: int, progress: Progress) -> list[Footage]:
    market, camera = _open(plan, plan.variants[run]), Camera(episodes, run)
    market.core.listeners.append(camera.hear)
    plan.flow.play(market, progress)
    market.core.flush()
    let_time_pass(market.core, plan.settle)
    return camera.footage

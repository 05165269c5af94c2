"""Runs a flow under every variant, each in a process of its own where there are cores to spare."""

import multiprocessing
import signal
from collections.abc import Callable, MutableSequence, Sequence
from concurrent.futures import FIRST_EXCEPTION, BrokenExecutor, ProcessPoolExecutor, wait
from datetime import timedelta
from functools import partial, reduce
from typing import NamedTuple, TypeVar

from exchange_sim import __version__
from exchange_sim.compare.episodes import Camera, Episode, Footage
from exchange_sim.compare.flows import Flow, let_time_pass
from exchange_sim.compare.ledger import Ledger
from exchange_sim.compare.results import Comparison, OrderResult, Run
from exchange_sim.compare.sums import complete, hold_against, total
from exchange_sim.compare.variants import Variant
from exchange_sim.market import Market
from exchange_sim.market.recording.recording import Progress
from exchange_sim.model.codec import plain
from exchange_sim.model.errors import InputError, quoted
from exchange_sim.model.symbols import root_of
from exchange_sim.settings.layers import Document, merge
from exchange_sim.settings.settings import Settings

T = TypeVar("T")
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
    results = _spread([partial(_measure, plan, variant) for variant in plan.variants], jobs, progress)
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
    return Comparison(
        __version__, title, description, plan.flow.caveat, _shown(reduce(merge, plan.layers)), runs
    )


def film(
    plan: Plan, episodes: Sequence[Episode], runs: Sequence[int], jobs: int, progress: Progress
) -> list[list[Footage]]:
    """For each of these runs, the footage of each episode."""
    return _spread([partial(_film, plan, episodes, run) for run in runs], jobs, progress)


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


# Spreading the work

_shares: MutableSequence[
    float
] = []  # in a worker: how far each task has come, in memory shared with the parent


def _spread(tasks: Sequence[Callable[[Progress], T]], jobs: int, progress: Progress) -> list[T]:
    if jobs == 1:
        return [task(partial(_in_turn, progress, done, len(tasks))) for done, task in enumerate(tasks)]
    shares = multiprocessing.RawArray("d", len(tasks))
    with ProcessPoolExecutor(min(jobs, len(tasks)), initializer=_start_worker, initargs=(shares,)) as pool:
        try:
            futures = [pool.submit(_work, task, index) for index, task in enumerate(tasks)]
            while (waited := wait(futures, 0.1, FIRST_EXCEPTION)).not_done:
                for future in waited.done:
                    future.result()
                progress(sum(shares) / len(tasks))
            return [future.result() for future in futures]
        except BrokenExecutor:
            raise InputError(
                "a worker process was killed, perhaps for want of memory; try --jobs 1"
            ) from None
        finally:
            pool.shutdown(cancel_futures=True)


def _in_turn(progress: Progress, done: int, count: int, share: float) -> None:
    progress((done + share) / count)


def _start_worker(shares: MutableSequence[float]) -> None:
    global _shares
    _shares = shares
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends a worker at once, with no traceback


def _work(task: Callable[[Progress], T], index: int) -> T:
    try:
        result = task(partial(_shares.__setitem__, index))
    except InputError as error:
        raise InputError(str(error)) from None  # its subclasses do not all survive pickling
    _shares[index] = 1
    return result

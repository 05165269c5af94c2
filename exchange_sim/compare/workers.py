"""Spreads tasks over processes, and adds up their progress."""

import multiprocessing
import signal
from collections.abc import Callable, MutableSequence, Sequence
from concurrent.futures import FIRST_EXCEPTION, BrokenExecutor, ProcessPoolExecutor, wait
from functools import partial
from typing import TypeVar

from exchange_sim.market.recording.recording import Progress
from exchange_sim.model.errors import InputError

T = TypeVar("T")
_KILLED = "a worker process was killed, perhaps for want of memory; try --jobs 1"

#: In a worker: how far each task has come, in memory shared with the parent.
_shares: MutableSequence[float] = []


def spread(tasks: Sequence[Callable[[Progress], T]], jobs: int, progress: Progress) -> list[T]:
    if jobs == 1:
        return [task(partial(_in_turn, progress, done, len(tasks))) for done, task in enumerate(tasks)]
    # A fork could copy a lock that the progress bar's thread holds.
    context = multiprocessing.get_context("spawn")
    shares = context.RawArray("d", len(tasks))
    with ProcessPoolExecutor(min(jobs, len(tasks)), context, _start_worker, (shares,)) as pool:
        try:
            futures = [pool.submit(_work, task, index) for index, task in enumerate(tasks)]
            while (waited := wait(futures, 0.1, FIRST_EXCEPTION)).not_done:
                for future in waited.done:
                    future.result()
                progress(sum(shares) / len(tasks))
            return [future.result() for future in futures]
        except BrokenExecutor:
            raise InputError(_KILLED) from None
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

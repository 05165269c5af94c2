"""The progress bar of every command that may take a while."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

LEAST_CHANGE = 0.002  # drawing the bar takes longer than many rows do


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    """Gives a function that takes the share done, which falls again if the work has several passes.

    It shows on a terminal only, and has no thread of its own, so the process may fork meanwhile.
    """
    if not sys.stderr.isatty():
        yield lambda share: None
        return
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, auto_refresh=False, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(title, total=1)

        def show(share: float) -> None:
            if abs(share - bar.tasks[0].completed) >= LEAST_CHANGE:
                bar.update(task, completed=share, refresh=True)

        yield show

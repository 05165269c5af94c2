"""`exchange-sim run`."""

import contextlib
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter

import click

from exchange_sim.cli.options import settings_options
from exchange_sim.cli.scenario_files import Prepared, counted, prepare, refuse
from exchange_sim.model.codec import ENCODER
from exchange_sim.model.errors import InputError
from exchange_sim.model.events import Event
from exchange_sim.model.text_files import create_file
from exchange_sim.scenario.finding import find_files
from exchange_sim.scenario.loading import Scenario
from exchange_sim.scenario.running import Listener, Outcome, Run, run_scenario
from exchange_sim.scenario.writing import printable
from exchange_sim.settings.loading import read_layers
from exchange_sim.settings.settings import Settings
from exchange_sim.settings.shipped import shipped

_PATH = click.Path(path_type=Path)
_EXAMPLES = "exchange-sim run scenarios/ --junit report.xml\n  exchange-sim run --shipped filings --venue c2"
_LOOKS: dict[
    Outcome, tuple[str, str, str]
] = {  # the word before a run, its colour, and the words in the summary
    "passed": ("PASS", "green", "passed"),
    "failed": ("FAIL", "red", "failed"),
    "error": ("ERROR", "red", "stopped by an error"),
    "unchecked": ("RAN", "yellow", "checked nothing"),
    "skipped": ("SKIP", "yellow", "skipped"),
}


@click.command("run", epilog=f"\b\nExamples:\n  {_EXAMPLES}")
@click.argument("paths", metavar="PATH...", nargs=-1, type=_PATH)
@settings_options
@click.option("--junit", type=_PATH, metavar="FILE", help="Write a JUnit XML report.")
@click.option("--events", type=_PATH, metavar="DIR", help="Write the events of x.yaml to DIR/x.jsonl.")
@click.option("--html", type=_PATH, metavar="FILE", help="Write each scenario's chart and story.")
@click.option("--shipped", "is_shipped", is_flag=True, help="Take PATH among the scenarios in the package.")
def command(
    *,
    paths: tuple[Path, ...],
    venue: str | None,
    config: Path | None,
    sets: tuple[str, ...],
    junit: Path | None,
    events: Path | None,
    html: Path | None,
    is_shipped: bool,
) -> None:
    """Play scenario files, or folders of them, in virtual time.

    The exit status is 0 if all passed, 1 if an expectation failed, and 2 for bad input.
    """
    began = perf_counter()
    if is_shipped:
        paths = tuple(shipped("scenarios") / each for each in paths or [Path()])
    elif not paths:
        raise click.UsageError("name a scenario file or a folder of them, or pass --shipped")
    files = find_files(paths)
    work = [
        (
            prepared.scenario,
            settings,
            events and events / _events_name(files[path], prepared.scenario, settings),
        )
        for path, prepared in _prepare_all(files, venue, config, sets)
        for settings in prepared.venues
    ]
    _check_outputs([junit, html, *(each for *_, each in work)], files)
    runs, histories = [], []
    for scenario, settings, events_file in work:
        history: list[Event] = []
        runs.append(run := _run(scenario, settings, events_file, [history.extend] if html else []))
        histories.append(history)
        _show(run)
    if junit:
        _write_junit(junit, runs)
    if html:
        _write_html(html, runs, histories)
    counts = Counter(run.outcome for run in runs)
    summary = ", ".join(
        f"{counts[outcome]:,} {words}" for outcome, (*_, words) in _LOOKS.items() if counts[outcome]
    )
    click.secho(f"{summary} ({counted(len(files), 'file')}, {perf_counter() - began:.2f} s)", bold=True)
    if counts["skipped"] == len(runs):
        raise InputError("nothing was run: certification tests need `exchange-sim certify`")
    sys.exit(2 if counts["error"] else 1 if counts["failed"] else 0)


def _prepare_all(
    files: dict[Path, Path], venue: str | None, config: Path | None, sets: tuple[str, ...]
) -> Iterator[tuple[Path, Prepared]]:
    layers, faults = read_layers(config, sets), []
    for path in files:
        try:
            yield path, prepare(path, venue, layers)
        except InputError as error:
            faults.append(error)
    refuse(faults)


def _events_name(place: Path, scenario: Scenario, settings: Settings) -> Path:
    is_list = isinstance(scenario.document.get("venue"), list)
    return place.with_suffix(f".{settings.venue}.jsonl" if is_list else ".jsonl")


def _check_outputs(outputs: list[Path | None], scenarios: dict[Path, Path]) -> None:
    for path, count in Counter(filter(None, outputs)).items():
        if path in scenarios:
            raise InputError(printable(f"{path}: is a scenario, and would be overwritten"))
        if count > 1:
            raise InputError(printable(f"{path}: would be written twice; rename one of the files"))


def _run(scenario: Scenario, settings: Settings, events_file: Path | None, listeners: list[Listener]) -> Run:
    with contextlib.ExitStack() as exits:
        if events_file and not scenario.needs_client:
            file = exits.enter_context(create_file(events_file))
            listeners = [*listeners, lambda events: file.writelines([ENCODER.encode_lines(events)])]
        return run_scenario(scenario, settings, listeners)


def _show(run: Run) -> None:
    word, colour, _ = _LOOKS[run.outcome]
    title = printable(f"{run.scenario.path} [{run.venue}]  {run.scenario.name}")
    note = f"  ({run.message})" if run.outcome in ("unchecked", "skipped") else ""
    click.echo(f"{click.style(word.ljust(5), colour, bold=True)} {title}{note}")
    if run.outcome == "failed":
        click.echo(f"\n{run.report}\n")
    elif run.outcome == "error":
        click.echo(f"error: {run.report}", err=True)


def _write_junit(path: Path, runs: list[Run]) -> None:
    from exchange_sim.scenario.junit import junit_report

    with create_file(path) as file:
        file.write(junit_report(runs).encode())


def _write_html(path: Path, runs: list[Run], histories: list[list[Event]]) -> None:
    from exchange_sim.gateways.web import report

    pages = [
        report.Run(
            run.scenario.name,
            run.venue,
            "failed" if run.outcome == "error" else run.outcome,
            run.report,
            history,
            str(run.scenario.path),
        )
        for run, history in zip(runs, histories, strict=True)
        if run.outcome != "skipped"
    ]
    with create_file(path) as file:
        file.write(report.render_runs(pages).encode(errors="replace"))

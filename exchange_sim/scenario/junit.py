"""Runs as a JUnit XML report, which CI services display."""

from collections import Counter
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from exchange_sim.model.text_files import printable
from exchange_sim.scenario.running import Run

_ELEMENTS = {"failed": "failure", "error": "error", "skipped": "skipped", "unchecked": "skipped"}


def render_junit(runs: Sequence[Run]) -> str:
    """A scenario that checked nothing is marked as skipped, so that it cannot pass for a test."""
    counts = Counter(_ELEMENTS.get(run.outcome) for run in runs)
    totals = {
        "tests": str(len(runs)),
        "failures": str(counts["failure"]),
        "errors": str(counts["error"]),
        "skipped": str(counts["skipped"]),
        "time": f"{sum(run.seconds for run in runs):.3f}",
    }
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", totals, name="exchange-sim")
    for run in runs:
        path, name = printable(run.scenario.path.as_posix()), printable(f"{run.scenario.name} [{run.venue}]")
        case = SubElement(suite, "testcase", name=name, classname=path, file=path, time=f"{run.seconds:.3f}")
        if run.outcome in _ELEMENTS:
            SubElement(case, _ELEMENTS[run.outcome], message=run.message).text = run.report
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, "unicode")}\n'

"""The comparison as CSV and as JSON."""

import csv
import io
from datetime import datetime

import msgspec

from exchange_sim.compare.results import Comparison, OrderResult, Run
from exchange_sim.model.codec import ENCODER
from exchange_sim.model.text_files import printable

COLUMNS = (
    "row",
    "run",
    *(name for name in OrderResult.__struct_fields__ if name not in ("order_id", "fills")),
)
FORMULA_MARKS = ("=", "+", "-", "@")


def render_json(comparison: Comparison) -> str:
    return msgspec.json.format(ENCODER.encode(comparison)).decode() + "\n"


def render_csv(comparison: Comparison) -> str:
    """A row for each order in each run, and then one for each run's total."""
    rows = [
        {"row": "order", "run": run.name, **msgspec.structs.asdict(order)}
        for run in comparison.runs
        for order in run.orders
    ]
    rows += map(_total, comparison.runs)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(COLUMNS)
    writer.writerows([_cell(row.get(name)) for name in COLUMNS] for row in rows)
    return text.getvalue()


def _total(run: Run) -> dict[str, object]:
    change = run.against_baseline
    return msgspec.structs.asdict(run.totals) | {
        "row": "total",
        "run": run.name,
        "seconds_to_fill": run.totals.mean_seconds_to_fill,
        "gain_dollars": change and change.better_dollars - change.worse_dollars,
    }


def _cell(value: object) -> object:
    if isinstance(value, str):
        # A spreadsheet would run such a cell as a formula. Some also start a cell at each semicolon.
        parts = printable(value).split(";")
        return ";".join(f"'{part}" if part.lstrip(' "').startswith(FORMULA_MARKS) else part for part in parts)
    if isinstance(value, datetime):
        return value.isoformat().replace("+00:00", "Z")
    return int(value) if isinstance(value, bool) else value

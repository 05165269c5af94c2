from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from exchange_sim.scenario.document import read_yaml
from exchange_sim.scenario.loading import read_scenario
from exchange_sim.scenario.writing import write_scenario
from tests.support import SYMBOL

START = datetime(2026, 4, 27, 14, tzinfo=UTC)
TEXT = (
    st.text(max_size=12)
    | st.text("a0 :,-#'\"\\$.\n", max_size=6)
    | st.sampled_from(["null", "~", "<<", "no"])
)
DATA = st.recursive(
    st.none() | TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3),
    max_leaves=8,
)


def write(name, steps, settings=None):
    return write_scenario(
        name, venue="c2", symbol=SYMBOL, start=START, hours="always", settings=settings or {}, steps=steps
    )


def test_a_written_scenario_is_tidy():
    steps = [
        {"order": {"id": "007", "side": "buy", "qty": 5, "price": Decimal("2.30"), "iso": False}},
        {"expect": [{"accepted": {"stop": None}}, "nothing_else"]},
    ]
    text = write("Held: why?", steps, {"rules": {"wide_market": {"width": "1.50"}}})
    assert text.splitlines() == [
        'name: "Held: why?"',
        "venue: c2",
        f"symbol: {SYMBOL}",
        "start: 2026-04-27T14:00:00Z",
        "hours: always",
        "rules: {wide_market: {width: 1.50}}",
        "steps:",
        '  - order: {id: "007", side: buy, qty: 5, price: 2.30, iso: false}',
        "  - expect:",
        "      - accepted: {stop: null}",
        "      - nothing_else",
    ]
    scenario = read_scenario(text, Path("x.yaml"))
    assert (scenario.name, scenario.start, scenario.steps[0].action.id) == ("Held: why?", START, "007")


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(TEXT, st.lists(DATA, min_size=1, max_size=3))
def test_anything_reads_back_the_same(name, steps):
    document = read_yaml(write(name, steps))
    assert (document["name"], document["steps"]) == (name, steps)

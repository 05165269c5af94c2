import pytest

from exchange_sim.compare.flows import ScenarioFlow
from exchange_sim.compare.running import Plan, compare
from exchange_sim.compare.variants import make_variants


@pytest.fixture
def scenario(tmp_path):
    def write(*steps, heading=""):
        path = tmp_path / "flow.yaml"
        path.write_text(heading + "\nsteps:\n" + "".join(f"  - {step}\n" for step in steps), "utf-8")
        return path

    return write


@pytest.fixture
def runs(scenario):
    """Compare these steps. By default the runs are protection off and on."""

    def run(*steps, singles=(), sweeps=(), **plan):
        return compare(Plan(ScenarioFlow(scenario(*steps)), make_variants(singles, sweeps), **plan)).runs

    return run

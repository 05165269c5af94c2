from pathlib import Path

import pytest
from click.testing import CliRunner

from exchange_sim.cli.main import main
from exchange_sim.scenario.loading import read_scenario
from exchange_sim.scenario.running import run_scenario


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def cli(folder):
    return lambda *arguments: CliRunner().invoke(main, arguments, catch_exceptions=False)


@pytest.fixture
def play():
    """Runs a scenario's text as x.yaml."""

    def play(text, venue=None):
        scenario = read_scenario(text, Path("x.yaml"))
        return run_scenario(scenario, scenario.settings(venue))

    return play

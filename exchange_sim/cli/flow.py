"""The options that put generated or recorded flow into an exchange."""

from typing import TYPE_CHECKING, Any

import click

from exchange_sim.cli.options import F

if TYPE_CHECKING:
    from exchange_sim.market import Market


def flow_options(function: F) -> F:
    return click.option("--demo", is_flag=True, help="Run a generated market.")(function)


def start_flow(market: "Market", **flow: Any) -> None:
    """Start what `flow_options` asked for."""

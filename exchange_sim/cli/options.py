"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from exchange_sim.settings.settings import VENUES

F = TypeVar("F", bound=Callable[..., Any])
PORT = click.IntRange(0, 65535)


def together(*options: Callable[[F], F]) -> Callable[[F], F]:
    def decorate(function: F) -> F:
        for option in reversed(options):
            function = option(function)
        return function

    return decorate


def settings_options(function: F) -> F:
    """`venue`, `config` and `sets`, as `load_settings` takes them."""
    decorate: Callable[[F], F] = together(
        click.option("--venue", type=click.Choice(VENUES, case_sensitive=False), help="[default: edgx]"),
        click.option(
            "--config", type=click.Path(path_type=Path), metavar="FILE", help="A settings file (TOML)."
        ),
        click.option(
            "--set", "sets", multiple=True, metavar="KEY=VALUE", help="One setting, over all others."
        ),
    )
    return decorate(function)


def port_options(function: F) -> F:
    """`host`, `port`, `fix_port`, `http_port`, `open_access` and `log_level`."""
    levels = click.Choice(["debug", "info", "warning", "error"], case_sensitive=False)
    decorate: Callable[[F], F] = together(
        click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on."),
        click.option("--port", type=PORT, default=9000, show_default=True, help="JSON lines; 0 picks one."),
        click.option("--fix-port", type=PORT, default=9001, show_default=True, help="FIX 4.2."),
        click.option("--http-port", type=PORT, default=9002, show_default=True, help="Console and HTTP API."),
        click.option("--open-access", is_flag=True, help="Listen beyond loopback with no firms named."),
        click.option("--log-level", type=levels, default="info", show_default=True),
    )
    return decorate(function)

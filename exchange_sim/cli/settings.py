"""`exchange-sim settings`."""

from pathlib import Path

import click

from exchange_sim.cli.options import settings_options
from exchange_sim.model.errors import InputError, unknown
from exchange_sim.model.symbols import parse_scope, root_of
from exchange_sim.settings.loading import load_settings
from exchange_sim.settings.writing import write_class, write_settings


@click.command("settings", epilog="\b\nExample:\n  exchange-sim settings SPX --venue c1")
@click.argument("symbol", metavar="[CLASS]", required=False)
@settings_options
def command(*, symbol: str | None, venue: str | None, config: Path | None, sets: tuple[str, ...]) -> None:
    """Print the rules in force for a class or a series, as TOML.

    With no class it prints all settings, and for each class what differs from the general rules.
    Passwords are masked.
    """
    settings = load_settings(venue, config, sets)
    if symbol is None:
        click.echo(write_settings(settings), nl=False)
        return
    if (root := root_of(parse_scope(symbol))) not in settings.classes:
        raise InputError(f"{settings.venue}: {unknown('class', root, settings.classes)}")
    click.echo(write_class(settings, root), nl=False)

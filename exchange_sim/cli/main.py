"""The `exchange-sim` command."""

import atexit
import gc
import sys
from importlib import import_module
from typing import Any

import click

from exchange_sim import __version__
from exchange_sim.cli.streams import escape_what_cannot_be_written
from exchange_sim.model.errors import InputError

# Each is a module of this package with a `command`. It is imported only when used, to start fast.
COMMANDS = {
    "serve": "Run the exchange, with its TCP, FIX, BOE and HTTP ports.",
    "run": "Play scenario files in virtual time.",
    "check": "Look for mistakes in scenario and settings files.",
    "certify": "Lead a FIX or BOE client through a test plan, and write a report.",
    "compare": "Run one flow under several settings, and compare the fills.",
    "replay": "Run a store again, or tell the life of an order in it.",
    "decode": "Print FIX or BOE bytes field by field.",
    "init": "Write starter settings, a scenario and a CI workflow.",
    "settings": "Print the settings in force for a class.",
    "schema": "Print a JSON Schema for scenarios, settings or the protocol.",
    "dictionary": "Print the QuickFIX data dictionary.",
}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"exchange_sim.cli.{cmd_name}").command if cmd_name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        """As a process of its own. The collector's passes over the imports were a quarter of a short run."""
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
        return super().__call__(*arguments, **options)

    def main(self, *arguments: Any, **options: Any) -> Any:
        escape_what_cannot_be_written()
        return super().main(*arguments, **options)

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(f"error: {error}", err=True)
            sys.exit(2)


@click.group(
    cls=Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog="\b\nExample:\n  exchange-sim serve --demo",
)
@click.version_option(__version__, prog_name="exchange-sim")
def main() -> None:
    """A simulator of Cboe's US options exchanges, with wide market protection and drill-through."""

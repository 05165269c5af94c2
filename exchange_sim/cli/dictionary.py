"""`exchange-sim dictionary`."""

import click

from exchange_sim.gateways.fix.dictionary import quickfix_dictionary


@click.command("dictionary", epilog="\b\nExample:\n  exchange-sim dictionary > FIX42-exchange-sim.xml")
def command() -> None:
    """Print the QuickFIX data dictionary of the FIX gateway's dialect.

    Save it, and name the file as DataDictionary in a QuickFIX, QuickFIX/J or QuickFIX/n configuration.
    """
    click.echo(quickfix_dictionary(), nl=False)

"""`make soak`: the simulation, long."""

import asyncio
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic

import click

from tests.simulation.simulation import Simulation


@click.command()
@click.option("--seed", default=1, show_default=True)
@click.option("--kills", default=200, show_default=True)
@click.option("--commands", default=1_000_000, show_default=True)
def main(seed, kills, commands):
    began = monotonic()
    with TemporaryDirectory() as folder:
        counts = asyncio.run(Simulation(seed, Path(folder)).run(kills, commands))
    figures = ", ".join(f"{count:,} {name}" for name, count in counts.items())
    click.echo(
        f"Every client's view ended equal to the exchange's: {figures}, in {monotonic() - began:.0f} s."
    )


if __name__ == "__main__":
    main()

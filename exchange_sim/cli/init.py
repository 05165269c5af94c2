"""`exchange-sim init`."""

import json
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit

import click

from exchange_sim import __version__
from exchange_sim.cli.options import PATH
from exchange_sim.model.errors import InputError
from exchange_sim.model.text_files import write_text

_STARTERS = {
    "exchange-sim.toml": "settings.toml",
    "scenarios/wide_market.yaml": "scenario.yaml",
    ".github/workflows/exchange-sim.yml": "workflow.yml",
}


@click.command("init", epilog="\b\nExample:\n  exchange-sim init my-tests")
@click.argument("folder", default=".", type=PATH)
def command(*, folder: Path) -> None:
    """Write starter settings, a scenario and a GitHub Actions workflow. No file is overwritten."""
    if taken := [str(folder / name) for name in _STARTERS if (folder / name).exists()]:
        raise InputError(f"{', '.join(taken)}: already there, so nothing was written; name another folder")
    for name, source in _STARTERS.items():
        text = (Path(__file__).with_name("starter") / source).read_text("utf-8")
        write_text(folder / name, text.replace("REQUIREMENT", _requirement()))
        click.echo(f"wrote {folder / name}")
    if "@" not in (requirement := _requirement()):
        click.echo(
            f"The workflow installs {requirement}: make that line name your own index, wheel or git URL."
        )
    where = "" if folder == Path() else f", in {folder}"
    click.echo(f"Next{where}: exchange-sim run scenarios --config exchange-sim.toml")


def _requirement() -> str:
    """What installs this same exchange-sim: its commit, if it came from a git server, or else its version."""
    try:
        origin = json.loads(metadata.distribution("exchange-sim").read_text("direct_url.json") or "{}")
    except metadata.PackageNotFoundError:
        origin = {}
    url = urlsplit(origin.get("url", ""))
    if "vcs_info" not in origin or not url.hostname:
        return f"exchange-sim=={__version__}"
    if url.scheme != "ssh":  # a user name here may be a token
        url = url._replace(netloc=url.netloc.rpartition("@")[2])
    return f"exchange-sim @ {origin['vcs_info']['vcs']}+{url.geturl()}@{origin['vcs_info']['commit_id']}"

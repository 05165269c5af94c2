"""What users' programs and files rely on. Once released, a line of surface.txt is never removed."""

import inspect
import json
from urllib.request import urlopen

import click
from click.testing import CliRunner

import exchange_sim
from exchange_sim import commands, events
from exchange_sim.cli.main import main
from exchange_sim.pytest_plugin.live import LiveExchange
from tests.support import ROOT, serving

SPELLINGS = (None, True, False, "true", "false", "yes", "no", "on", "off")


def python_names():
    for module in (exchange_sim, commands, events):
        for name in module.__all__:
            # Fields may be given by position, so their order is pinned too.
            fields = getattr(getattr(module, name), "__struct_fields__", ()) if module is commands else ()
            yield f"python {module.__name__}.{name}"
            yield from (f"python {name} field {index} {field}" for index, field in enumerate(fields))
    for kind in (exchange_sim.Exchange, exchange_sim.Client, LiveExchange):
        for name, member in vars(kind).items():
            if not name.startswith("_") or (name == "__init__" and kind is not LiveExchange):
                parameters = list(inspect.signature(member).parameters)[1:] if callable(member) else []
                yield f"python {kind.__name__}.{name}"
                yield from (f"python {kind.__name__}.{name}({each})" for each in parameters)


def subcommands():
    context = click.Context(main)
    return {name: main.get_command(context, name) for name in main.list_commands(context)}


def flags():
    for name, command in subcommands().items():
        yield f"command {name}"
        for option in command.params:
            if isinstance(option, click.Option):
                yield from (f"command {name} {flag}" for flag in option.opts)
                yield from (
                    f"command {name} {option.opts[0]} {each}" for each in getattr(option.type, "choices", ())
                )


def schema_names(node, path):
    """Every key and every enumerated value, under the names of the keys that lead to it."""
    if isinstance(node, list):
        for each in node:
            yield from schema_names(each, path)
    elif isinstance(node, dict):
        yield from (f"{path} = {each}" for each in node.get("enum", ()) if each not in SPELLINGS)
        for keyword, value in node.items():
            if keyword in ("properties", "$defs"):
                for name, inner in value.items():
                    yield from [f"{path} {name}"] * (keyword == "properties")
                    yield from schema_names(inner, f"{path} {name}")
            elif keyword != "enum":
                yield from schema_names(value, path)


def fields_and_keys():
    seen = set()
    for name in ("protocol", "settings", "scenarios"):
        schema = json.loads(CliRunner().invoke(main, ["schema", name]).output)
        schema["$defs"] = {key: value for key, value in schema["$defs"].items() if key not in seen}
        seen |= schema["$defs"].keys()
        yield from schema_names(schema, name)


def routes():
    with (
        serving() as process,
        urlopen(f"http://127.0.0.1:{process.ready['http_port']}/openapi.json") as response,
    ):
        for path, methods in json.load(response)["paths"].items():
            for method, operation in methods.items():
                yield f"route {method} {path}"
                yield from (
                    f"route {method} {path} {each['name']}" for each in operation.get("parameters", ())
                )


def surface():
    return {*python_names(), *flags(), *fields_and_keys(), *routes()}


def test_nothing_public_is_removed_and_nothing_is_added_unnoticed():
    pinned, present = set((ROOT / "tests/surface.txt").read_text().splitlines()), surface()
    assert sorted(pinned - present) == [], "released names are kept for good"
    assert sorted(present - pinned) == [], "if these are meant to be public, add them to tests/surface.txt"


def test_every_help_has_an_example_and_the_version_is_told():
    helps = [CliRunner().invoke(main, [*name, "--help"]).output for name in [[], *zip(subcommands())]]
    assert [each.splitlines()[0] for each in helps if "Example" not in each] == []
    assert (
        CliRunner().invoke(main, ["--version"]).output
        == f"exchange-sim, version {exchange_sim.__version__}\n"
    )

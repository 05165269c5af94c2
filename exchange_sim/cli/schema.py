"""`exchange-sim schema`."""

import json

import click

from exchange_sim.certify.steps import STEP_KINDS
from exchange_sim.model.schema import Schema, Schemas
from exchange_sim.model.vocabulary import AnyRequest, AnyResponse
from exchange_sim.scenario.loading import scenario_schema
from exchange_sim.settings.layers import layer_schema


def _settings() -> Schema:
    schemas = Schemas(in_file=True)
    return schemas.document("exchange-sim settings", layer_schema(schemas))


def _protocol() -> Schema:
    schemas = Schemas()
    request = schemas.define("Request", {"description": "A line from a client.", **schemas.of(AnyRequest)})
    response = schemas.define("Response", {"description": "A line to a client.", **schemas.of(AnyResponse)})
    return schemas.document("A line of exchange-sim's TCP protocol", {"anyOf": [request, response]})


_SCHEMAS = {"scenarios": lambda: scenario_schema(STEP_KINDS), "settings": _settings, "protocol": _protocol}


@click.command("schema", epilog="\b\nExample:\n  exchange-sim schema scenarios > scenario.schema.json")
@click.argument("kind", type=click.Choice(list(_SCHEMAS), case_sensitive=False))
def command(*, kind: str) -> None:
    """Print a JSON Schema, with which an editor completes and checks a file."""
    click.echo(json.dumps(_SCHEMAS[kind](), indent=2))

import json

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator

from exchange_sim.cli.main import main
from exchange_sim.model.codec import ENCODER, decode_command
from exchange_sim.model.errors import InputError
from exchange_sim.model.vocabulary import EVENTS, REQUESTS
from tests.support import SYMBOL

ORDER = {"type": "order", "id": "O1", "symbol": SYMBOL, "side": "buy", "qty": 5}


@pytest.fixture(scope="module")
def protocol():
    schema = json.loads(CliRunner().invoke(main, ["schema", "protocol"]).stdout)
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


def test_every_message_is_described(protocol):
    described = {
        each.get("properties", {}).get("type", {}).get("const") for each in protocol.schema["$defs"].values()
    }
    assert described >= {*REQUESTS, *EVENTS}


@pytest.mark.parametrize(
    ("message", "is_valid"),
    [
        (ORDER, True),
        (ORDER | {"price": 2.3, "stop": "2.00", "tif": "gtc"}, True),
        (ORDER | {"price": None}, True),
        ({"type": "bulk_quote", "quotes": [{"symbol": SYMBOL, "bid": "1", "bid_qty": 1}]}, True),
        ({"type": "advance", "by": "1h30m"}, True),
        ({"type": "ping", "token": 7}, True),
        (ORDER | {"price": "NaN"}, False),
        (ORDER | {"side": "up"}, False),
        (ORDER | {"id": ""}, False),
        (ORDER | {"prise": "1"}, False),
        ({"type": "cancel"}, False),
        ({"type": "advance", "by": "5"}, False),
    ],
)
def test_the_schema_and_the_decoder_agree(protocol, message, is_valid):
    assert protocol.is_valid(message) == is_valid
    if is_valid:
        decode_command(json.dumps(message).encode())
    else:
        with pytest.raises(InputError):
            decode_command(json.dumps(message).encode())


def test_real_events_are_valid(protocol):
    from exchange_sim import Exchange

    exchange = Exchange(views=["book", "nbbo"])
    events = exchange.send(
        {"type": "quote", "symbol": SYMBOL, "bid": 1, "bid_qty": 1, "ask": 2, "ask_qty": 1}, firm="MM"
    )
    events += exchange.send(ORDER) + exchange.advance("10s") + exchange.send({"type": "cancel", "id": "O1"})
    assert {"quoted", "booked", "repriced", "filled", "trade", "book", "nbbo", "cancelled"} <= {
        e.type for e in events
    }
    for event in events:
        protocol.validate(json.loads(ENCODER.encode(event)))

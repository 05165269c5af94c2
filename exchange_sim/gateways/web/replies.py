"""The API's answers, as JSON."""

from collections.abc import Mapping

from starlette.responses import Response

from exchange_sim.model.codec import ENCODER
from exchange_sim.model.connection import Error


def reply(body: object, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    return Response(ENCODER.encode(body) + b"\n", status, headers, "application/json")


def refusal(status: int, text: str, headers: Mapping[str, str] | None = None) -> Response:
    return reply(Error(text), status, headers)

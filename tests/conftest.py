import contextlib
import re

import pytest

from exchange_sim.api.server import Ports, Server
from exchange_sim.api.setup import make_settings
from tests.line_client import LineClient
from tests.support import START


def pytest_make_parametrize_id(val, argname):
    """A FIX message has the time in it, and xdist's workers must all give a test the same name."""
    return argname if isinstance(val, str | bytes) and re.search(r"\d{8}-\d\d:", repr(val)) else None


@pytest.fixture
async def start_server():
    """Starts an exchange on the test's own loop: the TCP port and the manual clock, unless told otherwise."""
    async with contextlib.AsyncExitStack() as stack:

        async def start(settings=None, *, venue=None, ports=None, **options):
            options = {"clock": "manual", "start": START} | options
            server = Server(make_settings(venue, None, settings), ports or Ports(0, None, None), **options)
            return await stack.enter_async_context(server)

        yield start


@pytest.fixture
async def connect():
    """Opens a raw TCP connection, and logs on if given a firm."""
    clients = []

    async def open_one(server, firm=None, **logon):
        clients.append(client := await LineClient.open(server.ports.port))
        if firm:
            client.logged_on = await client.log_on(firm, **logon)
        return client

    yield open_one
    for client in clients:
        client.writer.transport.abort()

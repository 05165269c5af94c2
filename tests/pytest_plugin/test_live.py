import asyncio
import contextlib
import socket
from datetime import UTC, datetime
from decimal import Decimal
from urllib.request import ProxyHandler, build_opener

import pytest

from exchange_sim import InputError
from exchange_sim.gateways.fix.framing import frame
from exchange_sim.pytest_plugin.live import LiveExchange
from exchange_sim.settings.loading import load_settings

ORDER = {"type": "order", "id": "O1", "side": "buy", "qty": 5, "price": "2.30"}


@pytest.fixture(scope="module")
def shared():
    with contextlib.closing(LiveExchange(load_settings(), "regular")) as live:
        yield live


@pytest.fixture
def live(shared):
    shared.reset()
    return shared


def log_on(live):
    """The first answer to a FIX logon numbered 1."""
    header = f"35=A|34=1|49=ACME|56={live.comp_id}|52={datetime.now(UTC):%Y%m%d-%H:%M:%S}|"
    with socket.create_connection((live.host, live.fix_port), timeout=10) as fix:
        fix.sendall(frame(f"{header}98=0|108=30|".replace("|", "\x01")))
        return fix.recv(4096).decode().replace("\x01", "|")


def test_a_reset_leaves_nothing_of_the_test_before(live):
    live.send({"type": "configure", "symbol": "SPY", "rules": {"wide_market": {"enabled": False}}})
    live.send(ORDER)
    live.advance(to="15:00")
    live.send({"type": "halt", "symbol": "QQQ"})
    live.symbol = "QQQ301220C00500000"
    live.reset()
    assert (live.events, live.orders(), live.now) == ([], [], datetime(2026, 4, 27, 14, tzinfo=UTC))
    assert live.send(ORDER)[-1].price == Decimal("0.40")
    assert live.send(ORDER | {"id": "O2", "symbol": "QQQ301220C00500000"})[-1].type == "booked"


def test_a_new_fix_client_starts_at_one_with_no_fault_in_force(live):
    for _ in range(3):
        assert "|35=A|34=1|" in log_on(live)
        live.send({"type": "fault", "session": "ACME", "kind": "refuse_logon"})
        live.reset()


def test_the_http_port_answers(live):
    with build_opener(ProxyHandler({})).open(f"http://{live.host}:{live.http_port}/healthz") as response:
        assert response.status == 200


def test_setting_a_market(live):
    live.set_market("2.00", Decimal("2.10"), qty=7)
    assert (live.book().bids, live.nbbo().ask) == ([(Decimal("2.00"), 7)], Decimal("2.10"))
    live.set_market(5, None)
    assert (live.nbbo().bid, live.nbbo().ask) == (5, None)
    with pytest.raises(InputError, match="the bid was rejected"):
        live.set_market("2.001", "2.10")


def test_each_event_is_waited_for_once_and_a_miss_uses_none_up(live):
    live.send(ORDER)
    with pytest.raises(AssertionError, match="no filled"):
        live.wait_for("filled", timeout=0)
    assert live.wait_for("booked", price=Decimal("0.4"), why={"nbo": None}, time=live.now).id == "O1"
    assert live.wait_for("book", bids=[("0.40", 5)]).asks == []
    with pytest.raises(AssertionError, match="no booked"):
        live.wait_for("booked", timeout=0)


def test_a_typo_is_named_at_once(live):
    with pytest.raises(InputError, match="did you mean 'filled'"):
        live.wait_for("filed")
    with pytest.raises(InputError, match="did you mean 'price'"):
        live.wait_for("filled", prise="1")


async def test_an_async_wait_lets_the_tests_own_client_run(live):
    async with live.client("ACME") as client:
        waiting = live.wait_for_async("accepted", firm="ACME")
        accepted, events = await asyncio.gather(waiting, client.send(ORDER | {"symbol": live.symbol}))
    assert accepted == events[0]


def test_a_server_that_cannot_start_says_why():
    with pytest.raises(InputError, match="tls"):
        LiveExchange(load_settings(sets=["tls.key=k"]), "regular")

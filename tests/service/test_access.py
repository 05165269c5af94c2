import asyncio
import ssl
import subprocess
from datetime import UTC, datetime

import pytest
import trustme

from exchange_sim import Client, InputError
from exchange_sim.api.server import Ports
from tests.line_client import LineClient, away_quote, brief, order
from tests.support import FREE_PORTS, run_cli, serving

FIRMS = {"firms": {"ACME": {"password": "sesame"}, "OPEN": {}, "OPS": {"operator": True}}}


@pytest.mark.parametrize(
    ("firm", "password", "is_let_in"),
    [
        ("ACME", "sesame", True),
        ("ACME", "Sesame", False),
        ("ACME", None, False),
        ("OPEN", None, True),
        ("X", "", False),
    ],
)
async def test_only_named_firms_with_their_passwords_log_on(start_server, connect, firm, password, is_let_in):
    answer = (await connect(await start_server(FIRMS), firm, password=password)).logged_on
    assert answer.get("text", answer["type"]) == (
        "logged_on" if is_let_in else "unknown firm or wrong password"
    )


async def test_operator_commands_and_the_orders_channel_need_rights(start_server, connect):
    server = await start_server(FIRMS)
    firm, operator = await connect(server, "OPEN"), await connect(server, "OPS")
    attempts = [
        away_quote("1.00", "1.10"),
        {"type": "advance", "by": "1s"},
        {"type": "reset"},
        {"type": "force_cancel", "owner": "OPS", "id": "O1"},
        {"type": "subscribe", "channels": ["orders"]},
    ]
    assert ["operator rights" in each["text"] for each in await firm.ask(*attempts)] == [True] * 5
    assert await operator.ask(*attempts[:3]) == []


async def test_a_password_can_come_from_the_environment(start_server, connect, monkeypatch):
    monkeypatch.setenv("EXCHANGE_SIM_PASSWORD_BIG_BANK", "by convention")
    monkeypatch.setenv("SECRET", "by name")
    server = await start_server({"firms": {"Big-Bank": {}, "ACME": {"password_env": "SECRET"}}})
    tries = [("Big-Bank", None), ("Big-Bank", "by convention"), ("ACME", "by name")]
    answers = [(await connect(server, firm, password=password)).logged_on for firm, password in tries]
    assert brief(answers) == [("error",), ("logged_on",), ("logged_on",)]
    with pytest.raises(InputError, match="UNSET is not set"):
        await start_server({"firms": {"ACME": {"password_env": "UNSET"}}})


async def test_passwords_are_neither_logged_nor_stored(tmp_path):
    arguments = "--set", "firms.ACME.password=sesame", "--data", tmp_path, "--log-level", "debug"
    with (tmp_path / "log").open("w") as log, serving(*arguments, stderr=log) as process:
        for password in ("sesame-typo", "sesame"):
            client = await LineClient.open(process.ready["port"])
            await client.log_on("ACME", password=password)
        assert len(await client.ask(order("O1", "buy", 1, "0.10"))) == 2
        process.terminate()
        assert process.wait() == 0
    assert "wrong password" in (tmp_path / "log").read_text()
    assert [path.name for path in tmp_path.iterdir() if b"sesame" in path.read_bytes()] == []


def test_binding_beyond_loopback_with_no_firms_is_refused():
    result = run_cli("serve", "--host", "0.0.0.0", *FREE_PORTS)
    assert (result.returncode, result.stdout) == (2, "")
    assert "--open-access" in result.stderr


async def test_every_port_speaks_tls(start_server, tmp_path):
    authority = trustme.CA()
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(tmp_path / "server.pem")
    authority.configure_trust(context := ssl.create_default_context())
    server = await start_server({"tls": {"certificate": str(tmp_path / "server.pem")}}, ports=Ports())
    async with Client("ACME", port=server.ports.port, ssl=context) as client:
        assert [each.type for each in await client.send(order("O1", "buy", 1, "0.10"))] == [
            "accepted",
            "booked",
        ]
    body = f"35=A|34=1|49=ACME|52={datetime.now(UTC):%Y%m%d-%H:%M:%S}|56=EDGX|98=0|108=30|"
    logon = f"8=FIX.4.2|9={len(body)}|{body}".replace("|", "\x01").encode()
    greetings = [
        (server.ports.fix_port, logon + b"10=%03d\x01" % (sum(logon) % 256), b"\x0135=A\x01"),
        (server.ports.http_port, b"GET /healthz HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n", b" 200 "),
    ]
    for port, request, answer in greetings:
        reader, writer = await asyncio.open_connection("127.0.0.1", port, ssl=context)
        writer.write(request)
        assert answer in await reader.read(1000)
        writer.close()
    with pytest.raises(ConnectionError):
        await Client("ACME", port=server.ports.port).__aenter__()


async def test_a_certificate_that_cannot_be_used_stops_the_start(start_server, tmp_path):
    with pytest.raises(InputError, match="cannot read"):
        await start_server({"tls": {"certificate": str(tmp_path / "missing.pem")}})
    (tmp_path / "text.pem").write_text("not a certificate")
    with pytest.raises(InputError, match="PEM"):
        await start_server({"tls": {"certificate": str(tmp_path / "text.pem")}})


async def test_a_client_without_tls_is_explained_in_the_log(tmp_path):
    authority = trustme.CA()
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(tmp_path / "server.pem")
    authority.configure_trust(context := ssl.create_default_context())
    with serving("--set", f"tls.certificate={tmp_path / 'server.pem'}", stderr=subprocess.PIPE) as process:
        with pytest.raises(ConnectionError):
            await Client("ACME", port=process.ready["fix_port"]).__aenter__()
        assert "speaks only TLS" in process.stderr.readline()
        async with Client("ACME", port=process.ready["port"], ssl=context) as client:
            assert await client.send() == []
        process.terminate()
        assert process.wait() == 0
        assert "Traceback" not in process.stderr.read()

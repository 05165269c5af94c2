import json
from datetime import datetime, timedelta

import pytest

from tests.line_client import away_quote, brief, order, quote
from tests.support import SYMBOL

WIDE = {"rules": {"wide_market": {"width": "1.50", "benchmark_buffer": "0.75"}}}


async def test_an_order_is_acknowledged_with_exact_prices_and_utc_times(start_server, connect):
    client = await connect(await start_server(), "ACME")
    padded = "SPY   301220C00500000"
    events = await client.ask(away_quote("2.25", "2.35"), order("O1", "buy", 5, 2.3, symbol=padded))
    head = {"time": "2026-04-27T14:00:00Z", "firm": "ACME", "id": "O1", "order_id": 1, "symbol": SYMBOL}
    terms = {"side": "buy", "qty": 5, "price": "2.30", "stop": None, "tif": "day", "capacity": "C"}
    assert events == [
        {"type": "accepted", "seq": 1, **head, **terms},
        {"type": "booked", "seq": 2, **head, "price": "2.30", "leaves": 5, "reason": "limit"},
    ]


async def test_a_stop_elected_into_a_wide_market_steps_on_real_timers(start_server, connect):
    quick = {"rules": {**WIDE["rules"], "drill_through": {"period": "20ms"}}}
    server = await start_server(quick, clock="real", start=None)
    one, two, client = [await connect(server, firm) for firm in ("MM1", "MM2", "ACME")]
    await one.ask(quote("1.95", "3.75"))
    await two.ask(quote("1.95", "2.30"))
    client.write(order("O1", "buy", 5, "3.40", stop="2.00"), order("O2", "buy", 5, "2.30"))
    steps = []
    while not steps or steps[-1]["reason"] != "limit":
        if (event := await client.read())["type"] in ("booked", "repriced"):
            steps.append(event)
    assert [each["price"] for each in steps] == [f"{cents / 100:.2f}" for cents in range(230, 341, 10)]
    first, *others = (datetime.fromisoformat(each["time"]) for each in steps)
    assert [each - first for each in others] == [timedelta(milliseconds=500 + 20 * n) for n in range(11)]


async def test_order_events_go_to_each_connection_of_the_firm_and_to_no_other(start_server, connect):
    server = await start_server()
    sender, colleague, rival = [await connect(server, firm) for firm in ("ACME", "ACME", "RIVAL")]
    events = await sender.ask(order("O1", "buy", 1, "0.10"))
    assert await colleague.ask() == events != []
    assert brief(await rival.ask({"type": "cancel", "id": "O1"}), "reason") == [
        ("cancel_rejected", "unknown_order")
    ]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (b"{nonsense\n", "not a JSON object"),
        (b"\xff\xfe\n", "not a JSON object"),
        (b"[1]\n", "a command is a JSON object"),
        (b"[" * 100_000 + b"\n", ""),
        ({"type": "oder"}, "did you mean 'order'"),
        ({"id": "O1"}, "type: is required"),
        (order("O1", "buy", 5, "NaN"), "order.price: 'NaN' is not a price"),
        (order("O1", "buy", 5, "1_0"), "order.price"),
        (order("O1", "buy", 5, [1]), "order.price"),
        (json.dumps(order("O1", "buy", 5, "X")).replace('"X"', "1e9999").encode() + b"\n", "order.price"),
        (order("O1", "buy", 1.5, "2.30"), "order.qty"),
        (order("O1", "bye", 5, "2.30"), "did you mean 'buy'"),
        (order("O1", "buy", 5, prise="2.30"), "did you mean 'price'"),
        (order("x" * 65, "buy", 5), "order.id: is too long"),
        ({"type": "halt", "symbol": "SPX"}, "unknown class 'SPX'"),
        ({"type": "advance"}, "either by"),
        ({"type": "advance", "to": "09:00"}, "is past"),
        ({"type": "logon", "firm": "OTHER"}, "logged on already"),
        ({"type": "subscribe", "channels": ["trades"]}, "did you mean 'trade'"),
        ({"type": "subscribe", "channels": ["trade"], "symbols": ["SPYY"]}, "did you mean 'SPY'"),
        ({"type": "fault", "session": "ACME", "kind": "cut"}, "cannot be used here"),
        (order("O1", "buy", 5, tif="gtd", expire_at="2099-12-31T23:59:59-23:00"), "outside the years"),
        (order("O1", "buy", 5, float("nan")), "price: NaN is not a number"),
        (order("O1", "BUY", 5), "order.side: mind the letter case"),
        (order("O1", "buy", "5"), "order.qty: expected `int`"),
        ({"type": "tick"}, "unknown command"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
async def test_a_bad_line_gets_an_error_in_its_turn_and_harms_nothing(start_server, connect, line, words):
    client = await connect(await start_server(), "ACME")
    answers = await client.ask(order("A", "buy", 1, "0.10"), line, order("B", "buy", 1, "0.10"))
    assert brief(answers, "seq") == [
        ("accepted", 1),
        ("booked", 2),
        ("error",),
        ("accepted", 3),
        ("booked", 4),
    ]
    assert words in answers[2]["text"]


@pytest.mark.parametrize(
    "line", [b"hello\n", order("O1", "buy", 5), b"x" * 5000], ids=["text", "order", "endless"]
)
async def test_the_first_line_must_be_a_logon(start_server, connect, line):
    client = await connect(await start_server())
    client.write(line)
    assert "first line must be a logon" in (await client.read())["text"]
    assert await client.read() is None


async def test_lines_may_be_cut_anywhere_and_end_in_any_way(start_server, connect):
    server = await start_server()
    client = await connect(server, "ACME")
    other = await connect(server, "OTHER")
    for byte in b"\r\n" + json.dumps(order("Ö1", "buy", 1, "0.10"), ensure_ascii=False).encode() + b"\r\n\n":
        client.write(bytes([byte]))
        await other.ask()  # lets the server read this byte alone
    assert brief(await client.ask(), "id") == [("accepted", "Ö1"), ("booked", "Ö1")]


async def test_a_last_line_needs_no_newline(start_server, connect):
    client = await connect(await start_server(), "ACME")
    client.write(json.dumps(order("O1", "buy", 1, "0.10")).encode())
    client.writer.write_eof()
    assert (await client.read())["type"] == "accepted"


async def test_advance_needs_the_manual_clock(start_server, connect):
    client = await connect(await start_server(clock="real"), "ACME")
    (error,) = await client.ask({"type": "advance", "by": "1s"})
    assert "--clock manual" in error["text"]


async def test_reset_empties_the_market_and_can_wind_the_clock_back(start_server, connect):
    client = await connect(await start_server(), "ACME")
    await client.ask(order("O1", "buy", 1, "2.30"), {"type": "advance", "by": "1h"})
    events = await client.ask({"type": "reset", "start": "2026-04-27T10:00"}, order("O1", "buy", 1, "0.10"))
    assert brief(events, "order_id", "time") == [
        ("cancelled", 1, "2026-04-27T15:00:00Z"),
        ("accepted", 2, "2026-04-27T14:00:00Z"),
        ("booked", 2, "2026-04-27T14:00:00Z"),
    ]


async def test_cancel_on_disconnect_takes_only_that_connections_day_orders(start_server, connect):
    server = await start_server()
    stays = await connect(server, "ACME")
    leaves = await connect(server, "ACME", cancel_on_disconnect="day")
    await stays.ask(order("MINE", "buy", 1, "0.10"))
    await leaves.ask(order("DAY", "buy", 1, "0.10"), order("GTC", "buy", 1, "0.10", tif="gtc"))
    await stays.ask()
    leaves.writer.close()
    assert brief([await stays.read()], "id", "reason") == [("cancelled", "DAY", "disconnect")]
    assert [each.id for each in server.core.engine.orders()] == ["MINE", "GTC"]


@pytest.mark.parametrize("is_stored", [False, True])
async def test_since_gives_the_firms_missed_events_and_then_the_live_ones(
    start_server, connect, tmp_path, is_stored
):
    server = await start_server(data=tmp_path if is_stored else None)
    first, rival = await connect(server, "ACME"), await connect(server, "RIVAL")
    sent = []
    for n in range(3):
        sent += await first.ask(*(order(f"O{n}-{k}", "buy", 1, "0.10") for k in range(700)))
        await rival.ask(order(f"R{n}", "buy", 1, "0.10"))
    back = await connect(server)
    logon = {"type": "logon", "firm": "ACME", "since": sent[1500]["seq"]}
    logged_on, *missed, accepted, _ = await back.ask(logon, order("NEW", "buy", 1, "0.10"))
    assert missed == sent[1501:]
    assert (accepted["id"], accepted["seq"]) == ("NEW", logged_on["seq"] + 1)


async def test_since_is_refused_when_events_would_be_missing(start_server, connect):
    server = await start_server({"limits": {"history_events": 4}})
    await (await connect(server, "ACME")).ask(*(order(f"O{n}", "buy", 1, "0.10") for n in range(3)))
    assert "before seq 3 are no longer kept" in (await connect(server, "ACME", since=1)).logged_on["text"]
    assert "latest seq is 6" in (await connect(server, "ACME", since=7)).logged_on["text"]
    assert len(await (await connect(server, "ACME", since=2)).ask()) == 4

from datetime import timedelta
from decimal import Decimal

import pytest

from exchange_sim import Client, Exchange, InputError, Price
from exchange_sim.commands import BulkQuote, Order, Quote
from exchange_sim.events import Booked
from tests.line_client import order, quote
from tests.support import START, SYMBOL


def test_commands_as_classes_and_as_dicts_give_the_same_events():
    wide = Quote(SYMBOL, Price("1.95"), 5, Decimal("3.75"), 5)
    as_classes, as_dicts = Exchange(), Exchange()
    assert as_classes.send(BulkQuote([wide])) == as_dicts.send(quote("1.95", "3.75"))
    events = as_classes.send(Order("O1", SYMBOL, "buy", 5))
    assert events == as_dicts.send(order("O1", "buy", 5))
    assert isinstance(events[-1], Booked)
    assert (events[-1].price, events[-1].why.rule) == (Decimal("2.35"), "EDGX 21.17(a)(8)")


def test_the_clock_moves_by_a_span_or_to_a_time_and_the_market_can_be_read():
    exchange = Exchange("bzx", settings={"rules": {"drill_through": {"buffer": "0.25"}}})
    exchange.send(order("O1", "buy", 5, "2.30"), firm="ACME")
    assert [each.price for each in exchange.advance(timedelta(milliseconds=500))] == [Decimal("0.65")]
    assert [each.price for each in exchange.advance(to=START + timedelta(seconds=2))] == [Decimal("0.90")]
    assert exchange.now == START + timedelta(seconds=2)
    assert exchange.book(SYMBOL).bids == [(Decimal("0.90"), 5)]
    assert exchange.nbbo(SYMBOL).ask is None
    assert [(each.id, each.state) for each in exchange.orders("ACME")] == [("O1", "drill_through")]


def test_views_come_only_when_asked_for():
    assert [each.type for each in Exchange(views=["nbbo"]).send(quote("1.00", "1.10"))] == [
        "quoted",
        "quoted",
        "nbbo",
    ]


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Exchange("nyse"), "unknown value 'nyse'"),
        (lambda: Exchange(hours="never"), "unknown value 'never'"),
        (lambda: Exchange(settings={"rules": {"wide_market": {"pause": "4s"}}}), "rules.wide_market.pause"),
        (lambda: Exchange(start="soon"), "not a time"),
        (lambda: Exchange().send(Order("O1", SYMBOL, "up", 5)), "order.side"),
        (lambda: Exchange().send(order("O1", "buy", 5, 0.1 + 0.2)), "float"),
        (lambda: Exchange().send({"type": "ping"}), "belongs to a TCP connection"),
        (lambda: Price(2.3), "float is not exact"),
    ],
)
def test_mistakes_are_explained(attempt, words):
    with pytest.raises(InputError, match=words):
        attempt()


async def test_the_client_sends_waits_and_takes_up_where_it_left_off(start_server):
    port = (await start_server()).ports.port
    async with Client("OPS", port=port) as operator:
        async with Client("ACME", port=port) as client:
            assert [each.type for each in await client.send(order("O1", "buy", 5, "2.30"))] == [
                "accepted",
                "booked",
            ]
            await operator.advance("2s")
            assert (await client.wait_for("repriced", price="0.60")).why.iteration == 3
        await operator.advance("1s")
        async with Client("ACME", port=port, since=client.seq) as client:
            assert [each.price for each in await client.send()] == [Decimal("0.70")]


async def test_the_client_raises_errors_and_loses_no_event(start_server):
    port = (await start_server({"firms": {"ACME": {"password": "sesame"}}})).ports.port
    with pytest.raises(InputError, match="wrong password"):
        await Client("ACME", port=port).__aenter__()
    async with Client("ACME", port=port, password="sesame") as client:
        with pytest.raises(InputError, match="operator rights"):
            await client.send(order("O1", "buy", 1, "0.10"), {"type": "reset"})
        assert (await client.wait_for("booked", price="0.1")).id == "O1"
        with pytest.raises(InputError, match="did you mean 'filled'"):
            await client.wait_for("fill")
        with pytest.raises(TimeoutError, match="no filled event"):
            await client.wait_for("filled", timeout=0.01)

"""MassQuote."""

from decimal import Decimal

import pytest

from tests.gateways.fix.wire import OPTION, check
from tests.support import SYMBOL

TWO_SIDED = f"299=E1|{OPTION}|132=2.28|133=2.32|134=5|135=7"
UNKNOWN = "299=E2|55=NOPE301220C00500000|132=1|134=1"


def mass_quote(*entries, more=""):
    return f"35=i|117=Q1|{more}296=1|302=S1|311=SPY|304={len(entries)}|295={len(entries)}|{'|'.join(entries)}"


def top(venue):
    book = venue.server.core.engine.book(SYMBOL)
    return [(str(price), qty) for price, qty in (book.bids[0], book.asks[0])]


async def test_a_quote_is_acknowledged_shown_and_filled(venue, client):
    check(await client.ask(mass_quote(TWO_SIDED)), "35=b|117=Q1|297=0|296=")
    assert top(venue) == [("2.28", 5), ("2.32", 7)]
    venue.sell(2, "2.28")
    check(await client.ask(), "35=8|11=E1|150=1|55=SPY|54=1|38=5|32=2|151=3|9730=A")


async def test_the_next_quote_replaces_both_sides_and_starts_its_own_sums(venue, client):
    await client.ask(mass_quote(TWO_SIDED))
    venue.sell(2, "2.28")
    check(await client.ask(mass_quote(f"299=E3|{OPTION}|132=2.29", more="293=4|")), "150=1", "35=b|297=0")
    assert top(venue) == [("2.29", 4), ("2.35", 10)]
    venue.sell(4, "2.29")
    check(await client.ask(), "11=E3|150=2|14=4|6=2.29")


async def test_the_acknowledgement_comes_before_a_fill_on_entry(venue, client):
    venue.do("order", id="S", symbol=SYMBOL, side="sell", qty=1, price="2.28")
    check(await client.ask(mass_quote(TWO_SIDED)), "35=b", "150=1|9730=R")


async def test_each_entry_stands_or_falls_alone(venue, client):
    off_tick = "299=E3|55=SPY301220P00500000|132=1.005|134=1"
    (ack,) = check(await client.ask(mass_quote(UNKNOWN, TWO_SIDED, off_tick)), "297=0|296=1|302=S1|295=2")
    assert (ack.all(299), ack.all(368)) == (["E2", "E3"], ["1", "8"])
    assert venue.server.core.engine.nbbo(SYMBOL).bid == Decimal("2.28")


async def test_a_message_with_nothing_usable_is_rejected(client):
    check(await client.ask(mass_quote(UNKNOWN)), "297=5|300=1")
    assert "BidSize (134)" in (await client.ask(mass_quote(f"299=E|{OPTION}|132=2.28")))[0][58]
    assert "RoutingInst" in check(await client.ask(mass_quote(TWO_SIDED, more="9303=R|")), "297=5")[0][58]


@pytest.mark.parametrize(("level", "answers"), [(0, 0), (1, 1), (2, 2)])
async def test_the_response_level(client, level, answers):
    messages = (mass_quote(each, more=f"301={level}|") for each in (TWO_SIDED, UNKNOWN))
    assert len(await client.ask(*messages)) == answers


async def test_quotes_that_the_exchange_pulls_are_reported_and_a_reset_lets_them_back(venue, client):
    answers = await client.ask(mass_quote(TWO_SIDED), "35=F|11=X|7700=AML|55=SPY", mass_quote(TWO_SIDED))
    check(answers, "297=0", "150=4|54=1|11=E1", "150=4|54=2", "297=5")
    check(await client.ask(mass_quote(TWO_SIDED, more="7692=S|")), "297=0|58=")

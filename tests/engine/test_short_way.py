"""The short cuts change no event: the short ways for orders and quotes, and an idle drill-through."""

from collections import Counter
from random import Random

import pytest

from exchange_sim.engine.engine import Engine
from exchange_sim.engine.handlers import new_order, quote_side
from exchange_sim.engine.rules import placing
from exchange_sim.engine.state.drill import Drill
from exchange_sim.model import commands
from exchange_sim.model.codec import ENCODER
from exchange_sim.model.prices import Price
from exchange_sim.model.times import Time
from exchange_sim.settings.layers import build
from exchange_sim.settings.settings import VENUES
from tests.engine.audit import attempt
from tests.engine.corners import CORNERS, CornerFlow
from tests.engine.flows import START

SYMBOL = "SPY301220C00500000"


class PlainFlow(CornerFlow):
    def plain_order(self):
        order, _ = self.limit(self.pick("buy", "sell"), self.pick(-30, -10, 0, 10, 30, 80))
        order.capacity = self.pick("C", "F", "M")
        yield order

    def plain_quote(self):
        bid, ask = (self.limit(side, self.pick(-30, -30, -10, 0, 10))[0] for side in ("buy", "sell"))
        sides = [commands.QuoteSide(each.symbol, each.side, each.price, each.qty) for each in (bid, ask)]
        two_sided = commands.Quote(bid.symbol, bid.price, bid.qty, ask.price, ask.qty)
        yield self.pick(two_sided, commands.QuoteUpdate("U", sides))


def play(venue, preset, weights=CORNERS | {"plain_order": 1200, "quote": 300}):
    engine = Engine(build([{"preset": preset}], venue), START, "regular")
    flow, events = PlainFlow(Random(f"{venue} {preset}")), []
    for command, sender in flow.acts(1200, weights):
        command = commands.Tick() if command.type == "advance" else command
        events.append(ENCODER.encode(attempt(engine, command, sender, flow.now)))
    return events


@pytest.mark.parametrize("preset", ["none", "cboe"])
@pytest.mark.parametrize("venue", VENUES)
def test_the_short_way_gives_the_events_of_the_whole_way(venue, preset, monkeypatch):
    short_way, ways = new_order._took_short_way, Counter()

    def counted(order, price):
        took = short_way(order, price)
        ways[took, order.leaves < order.qty] += 1
        return took

    monkeypatch.setattr(new_order, "_took_short_way", counted)
    by_either_way = play(venue, preset)
    monkeypatch.setattr(new_order, "_took_short_way", lambda order, price: False)
    assert by_either_way == play(venue, preset)
    # The flow must have rested and traded by the short way, and have been turned away from it.
    assert min(ways[True, False], ways[True, True], ways[False, False]) >= 10


@pytest.mark.parametrize(("venue", "preset"), [("edgx", "none"), ("bzx", "cboe"), ("c1", "cboe")])
def test_a_quote_that_moves_by_the_short_way_gives_the_same_events(venue, preset, monkeypatch):
    weights, short_way, ways = CORNERS | {"plain_quote": 1500}, quote_side.moved, Counter()

    def counted(*arguments):
        took = short_way(*arguments)
        ways[arguments[-1] == "U", took] += 1
        return took

    monkeypatch.setattr(quote_side, "moved", counted)
    by_either_way = play(venue, preset, weights)
    monkeypatch.setattr(quote_side, "moved", lambda *arguments: False)
    assert by_either_way == play(venue, preset, weights)
    assert len(ways) == 4 and min(ways.values()) >= 10


@pytest.mark.parametrize(("venue", "preset"), [("edgx", "none"), ("bzx", "cboe"), ("c1", "cboe")])
def test_a_step_that_takes_the_short_way_gives_the_same_events(venue, preset, monkeypatch):
    short_way, ways = placing._moves_freely, Counter()

    def counted(order, target):
        ways[took := short_way(order, target)] += 1
        return took

    monkeypatch.setattr(placing, "_moves_freely", counted)
    by_either_way = play(venue, preset)
    monkeypatch.setattr(placing, "_moves_freely", lambda order, target: False)
    assert by_either_way == play(venue, preset)
    assert min(ways[True], ways[False]) >= 10


@pytest.mark.parametrize(("bid", "change"), [("2.20", "reduced"), ("2.10", "replaced")])
def test_a_size_cut_goes_by_a_quotes_own_price_and_not_by_where_it_was_adjusted_to(bid, change):
    engine, maker = Engine(build([], "edgx"), START, "regular"), commands.Sender("MM1")

    def away(ask):
        quote = commands.AwayQuote(SYMBOL, "AWAY", Price("2.00"), 10, Price(ask), 10)
        engine.apply(quote, commands.Sender("OPERATOR"), START)

    def quote(price, qty):
        update = commands.QuoteUpdate("U", [commands.QuoteSide(SYMBOL, "buy", Price(price), qty)])
        return engine.apply(update, maker, START)[0]

    away("2.10")
    quote("2.20", 10)
    away("2.30")  # it moves once, to the price that it would have locked, and is held no more
    assert engine.book(SYMBOL).bids == [(Price("2.10"), 10)]
    assert quote(bid, 5).change == change
    assert engine.book(SYMBOL).bids == [(Price("2.10"), 5)]


@pytest.mark.parametrize("venue", ["edgx", "bzx"])
def test_passing_over_idle_due_times_changes_no_event(venue, monkeypatch):
    weights = CORNERS | {"held_order": 80}
    idle, idled = Drill.idle, []
    monkeypatch.setattr(Drill, "idle", lambda drill: idled.append(idle(drill)))
    with_idling = play(venue, "none", weights)
    monkeypatch.setattr(Drill, "idle", lambda drill: None)
    assert with_idling == play(venue, "none", weights)
    assert len(idled) > 50


def test_an_order_for_a_later_session_is_gone_once_cancelled_though_nobody_watches():
    night = Time("2026-04-27T03:00:00").value
    engine, sender = Engine(build([{"preset": "cboe"}], "c1"), night, "regular"), commands.Sender("ACME")
    engine.apply(commands.Order("O1", "SPXW301220C05000000", "buy", 1, Price("0.10")), sender, night)
    engine.apply(commands.Cancel("O1"), sender, night)
    assert engine.orders(symbol="SPXW") == []
    assert {each.type for each in engine.apply(commands.Tick(), sender, START)} == {"status"}

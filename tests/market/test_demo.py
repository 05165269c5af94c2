from datetime import timedelta

import pytest

from exchange_sim.api.setup import DEFAULT_START, read_start
from exchange_sim.model.codec import ENCODER
from exchange_sim.model.commands import Advance, Reset
from exchange_sim.model.symbols import parse_symbol, root_of
from exchange_sim.model.times import Duration
from exchange_sim.service.clocks import Clock
from exchange_sim.service.core import EXCHANGE
from exchange_sim.settings.settings import VENUES
from tests.support import SYMBOL


def demo(floor, span="20s", **fields):
    floor.send("start_demo", **fields)
    floor.advance(span)
    return floor


def quoted(floor):
    return {order.symbol for order in floor.engine.orders("DEMO-MM1")}


def test_nothing_happens_until_it_is_asked_for(open_floor):
    floor = open_floor(hours="always")
    assert floor.advance("1h") == []
    assert floor.engine.symbols() == []


@pytest.mark.parametrize("venue", VENUES)
def test_within_twenty_seconds_customers_trade_and_a_drill_through_steps(open_floor, venue):
    floor = demo(open_floor(venue))
    start = read_start(DEFAULT_START)
    assert {root_of(each) for each in floor.engine.symbols()} >= {"SPY", "QQQ", "AAPL"}
    assert floor.heard("trade", away=False)[0].time - start < timedelta(seconds=5)
    assert floor.heard("booked", reason="wide_market")
    assert floor.heard("repriced", reason="drill_through")
    assert any(order.state == "waiting" for order in floor.engine.orders("DEMO-RETAIL"))
    assert not floor.heard("rejected")


def test_without_situations_every_market_is_narrow_and_near_put_call_parity(floor):
    demo(floor, situations=False)
    assert not floor.heard("booked", reason="wide_market")
    assert not any(map(floor.engine.is_wide, floor.engine.symbols()))

    def middle(symbol):
        return sum(map(float, floor.touch(symbol))) / 2

    calls = [each for each in floor.engine.symbols("SPY") if each.startswith("SPY260515C")]
    forwards = [
        middle(each) - middle(each.replace("C", "P")) + parse_symbol(each).strike / 10_000 for each in calls
    ]
    assert len(forwards) == 5
    assert max(forwards) - min(forwards) < 0.5


def test_a_seed_gives_the_same_events_however_the_clock_is_advanced(open_floor):
    at_once, in_steps = demo(open_floor(), "12s", seed=7), demo(open_floor(), "0s", seed=7)
    for _ in range(40):
        in_steps.advance("300ms")
    assert ENCODER.encode(at_once.events) == ENCODER.encode(in_steps.events)
    assert demo(open_floor(), "12s", seed=8).events != at_once.events


def test_the_customers_send_the_same_orders_under_other_rules(open_floor):
    def sent(floor):
        orders = demo(floor, "35s").heard("accepted") + floor.heard("rejected", firm="DEMO-RETAIL")
        return sorted((each.time, each.id, each.symbol) for each in orders)

    assert sent(open_floor()) == sent(open_floor("bzx", rules={"wide_market": {"enabled": False}}))


def test_the_series_of_the_examples_is_left_alone_even_in_its_month(open_floor):
    floor = demo(open_floor(start="2030-12-02T10:00"), "1s")
    assert any(each.startswith(SYMBOL[:10]) for each in floor.engine.symbols())
    assert SYMBOL not in floor.engine.symbols()


def test_it_sleeps_through_a_weekend_and_trades_from_the_opening(open_floor):
    floor = demo(open_floor(start="2026-05-03T23:00"), "1s")
    floor.send("advance", to="2026-05-04T09:29:59")
    assert len(quoted(floor)) == 60
    assert not floor.heard("trade")
    floor.advance("15s")
    assert floor.heard("booked", reason="wide_market")
    assert not floor.heard("rejected")


def test_it_stops_at_the_close(open_floor):
    floor = demo(open_floor(start="2026-04-27T16:14:45"), "2m")
    assert floor.heard("trade")
    assert floor.engine.orders() == []
    assert floor.advance("1h") == []


def test_the_chains_roll_a_week_before_expiry(open_floor):
    floor = demo(open_floor(start="2026-05-08T23:59:58", hours="always"), "4s")
    assert {each[-15:-9] for each in quoted(floor)} == {"260618", "260717"}
    assert floor.engine.away_quotes("SPY260515C00560000") == []


@pytest.mark.parametrize("venue", ["edgx", "c2"])
def test_quotes_return_after_a_halt(open_floor, venue):
    floor = demo(open_floor(venue), "1s")
    floor.send("halt", symbol="SPY")
    floor.advance("10s")
    floor.send("resume", symbol="SPY")
    floor.advance("1s")
    for symbol in floor.engine.symbols("SPY"):
        assert floor.engine.status(symbol).state == "open"
        assert symbol in quoted(floor)


def test_a_situation_holds_off_the_demos_own_makers(floor):
    demo(floor, "5s", situations=False).send("widen", symbol="QQQ")
    floor.advance("9s")
    assert all(map(floor.engine.is_wide, floor.engine.symbols("QQQ")))
    floor.advance("1s")
    assert not any(map(floor.engine.is_wide, floor.engine.symbols("QQQ")))


def test_the_demo_of_serve_starts_afresh_after_a_reset_in_the_same_batch(floor):
    floor.market.run_demo(3)
    floor.advance("5s")
    first = [(each.symbol, each.price) for each in floor.heard("trade")]
    floor.events.clear()
    floor.core.submit(Reset(), EXCHANGE)
    floor.core.submit(Advance(Duration(seconds=5)), EXCHANGE)
    assert [(each.symbol, each.price) for each in floor.heard("trade")] == first != []


@pytest.mark.parametrize("ending", ["reset", "stop_demo"])
def test_a_demo_started_by_command_ends_and_leaves_nothing(open_floor, ending):
    floor = demo(open_floor(hours="always"), "9s")  # in the middle of a cascade
    floor.send(ending)
    floor.advance("5m")
    assert floor.engine.orders() == []
    assert {floor.touch(each) for each in floor.engine.symbols()} <= {(None, None)}


def test_orders_and_timers_do_not_pile_up(floor):
    demo(floor, "150s")
    assert len(floor.heard("accepted")) > 250
    # Of two orders a second, each lives for a minute and a half at most.
    assert len(floor.engine.orders("DEMO-RETAIL")) < 60
    assert len(floor.core._agenda) < 200


def test_after_the_machine_has_slept_the_missed_hours_are_not_made_up(open_floor):
    clock = Clock("real", read_start(DEFAULT_START))
    floor = open_floor(hours="always", clock=clock)
    floor.send("start_demo")
    clock.offset += timedelta(hours=8)
    floor.core.catch_up()
    assert len(floor.heard("accepted")) < 5
    assert floor.core.next_due < clock.read() + timedelta(seconds=1)

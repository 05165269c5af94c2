"""What one message may cause, what one firm may hold, and that a deep level trades as a shallow one does."""

from collections import Counter, OrderedDict
from itertools import islice
from random import Random

import pytest

from exchange_sim.engine.engine import Engine
from exchange_sim.engine.rules.instructions import immediate
from exchange_sim.engine.saving import snapshot
from exchange_sim.engine.state import book
from exchange_sim.engine.trading import matching
from exchange_sim.model.codec import to_command
from exchange_sim.model.commands import ClearOrders, Sender
from exchange_sim.model.errors import InputError
from exchange_sim.settings.layers import build
from tests.line_client import order, quote
from tests.support import START, SYMBOL


class Market:
    """Its firms have no operator rights, unless they are called OPERATOR."""

    def __init__(self, venue="edgx", **settings):
        self.engine = Engine(build([settings], venue), START, "regular")
        self.send("MM1", quote("2.00", "2.20"))

    def send(self, firm, *commands):
        sender = Sender(firm, operator=firm == "OPERATOR")
        return [event for each in commands for event in self.engine.apply(to_command(each), sender, START)]

    def restart(self):
        self.engine = Engine.from_snapshot(self.engine.snapshot())


def outcomes(events):
    return [(each.type, each.id, each.reason) for each in events if each.type in ("rejected", "cancelled")]


def series(strike):
    return f"SPY301220C00{strike}000"


def test_an_order_is_cancelled_at_its_firms_last_trade_and_the_stops_it_elects_still_trade():
    market = Market(limits={"trades_per_message": 10})
    market.send("GREEDY", order("R", "sell", 100, "2.10", display_qty=1))
    market.send("OTHER", order("STOP", "buy", 3, stop="2.10"))
    events = market.send("GREEDY", order("B", "buy", 50, "2.10"))
    assert Counter(each.id for each in events if each.type == "filled") == {"B": 10, "STOP": 3, "R": 13}
    assert outcomes(events) == [("cancelled", "B", "too_many_trades")]
    assert outcomes(market.send("GREEDY", order("C", "buy", 10, "2.10"))) == []


@pytest.mark.parametrize("terms", [{"tif": "fok"}, {"tif": "ioc", "min_qty": 11}])
def test_a_least_size_is_never_left_half_filled_by_the_limit(terms):
    market = Market(limits={"trades_per_message": 10})
    market.send("A", order("R", "sell", 100, "2.10", display_qty=1), order("BIG", "buy", 100, "2.05"))
    events = market.send("B", order("K", "buy", 11, "2.10", **terms))
    assert [each.type for each in events] == ["accepted", "cancelled"]
    assert events[-1].reason == "too_many_trades"
    assert outcomes(market.send("B", order("L", "sell", 11, "2.05", **terms))) == []


def test_all_or_none_orders_that_cannot_fill_are_not_tried_again_for_each_that_can(monkeypatch):
    market, tries, trade_now = Market(), [], immediate.trade_now
    for n in range(200):
        market.send("ACME", order(str(n), "buy", 999 if n < 100 else 2, "2.10", all_or_none=True))
    monkeypatch.setattr(immediate, "trade_now", lambda *each: tries.append(each) or trade_now(*each))
    events = market.send("OTHER", order("S", "sell", 500, "2.10", routing="post_only"))
    filled = [each.id for each in events if each.type == "filled" and each.firm == "ACME"]
    assert filled == [str(n) for n in range(100, 200)]
    assert len(tries) == 200 + 100


def test_all_or_none_orders_that_do_not_cross_are_not_looked_over_for_each_other():
    class Counting(dict):
        looks = 0

        def values(self):
            self.looks += 1
            return super().values()

    market = Market()
    market.send("OTHER", order("S", "sell", 1, "2.10"), order("HIGH", "sell", 5, "2.50", all_or_none=True))
    market.send("ACME", *(order(str(n), "buy", 9, "2.10", all_or_none=True) for n in range(50)))
    (series,) = (each for each in market.engine.venue.series.values() if each.all_or_none)
    series.all_or_none = waiting = Counting(series.all_or_none)
    market.send("OTHER", order("T", "sell", 1, "2.60"))
    assert waiting.looks == 1


def test_looking_over_a_deep_level_for_a_least_size_counts_toward_the_firms_trades():
    """A and B each look over 80 orders of their own firm, which is the work of ten trades."""
    market, own = Market(limits={"trades_per_message": 20}), {"prevent_match": "cancel_oldest"}
    market.send("ACME", *(order(f"S{n}", "sell", 1, "2.10", **own) for n in range(80)))
    market.send("ACME", *(order(id, "buy", 5, "2.10", all_or_none=True, **own) for id in "AB"))
    assert [each.type for each in market.send("ACME", order("C", "buy", 1, "2.10", all_or_none=True))] == [
        "accepted"
    ]
    events = market.send("ACME", {"type": "cancel", "id": "A"})
    assert ("filled", "C") in [(each.type, each.id) for each in events[:3]]


def test_a_fill_counts_toward_the_limits_that_the_firm_has_at_that_time():
    market = Market()
    market.send("ACME", {"type": "set_risk", "contracts": 1, "group": 2})
    assert market.send("ACME", order("A", "buy", 1, "2.20", group=1))[-1].type == "trade"
    market.send("ACME", {"type": "set_risk", "contracts": 1, "group": 1})
    assert market.send("ACME", order("B", "buy", 1, "2.20", group=1))[-1].state == "tripped"


def test_a_level_is_not_shared_out_for_a_firm_that_has_had_its_trades(monkeypatch):
    market, shared, share_level = Market(limits={"trades_per_message": 1}), [], matching.share_level
    market.send("ACME", *(order(id, "buy", 1, stop="2.15") for id in "ABC"))
    monkeypatch.setattr(matching, "share_level", lambda *each: shared.append(each) or share_level(*each))
    events = market.send("OPERATOR", {"type": "away_trade", "symbol": SYMBOL, "price": "2.15", "qty": 1})
    assert outcomes(events) == [("cancelled", id, "too_many_trades") for id in "BC"]
    assert len(shared) == 1


def test_a_firm_has_a_share_of_orders_and_of_quote_sides_and_an_operator_has_none():
    market = Market(limits={"firm_orders": 2, "firm_quotes": 2})
    third_side = quote("1.00", None, symbol=series(501), ask_qty=None)
    commands = (
        *(order(id, "buy", 1, "1.00") for id in "ABC"),
        quote("1.50", "2.50"),
        quote("1.51", "2.51"),
        third_side,
    )
    assert outcomes(market.send("ACME", *commands)) == [
        ("rejected", "C", "too_many_orders"),
        ("rejected", "bid", "too_many_orders"),
    ]
    assert outcomes(market.send("OTHER", *commands[:2]) + market.send("OPERATOR", *commands)) == []


def test_a_firm_without_operator_rights_has_fewer_trades_a_message():
    market = Market(limits={"firm_trades": 3})
    market.send("A", order("R", "sell", 100, "2.10", display_qty=1))
    assert market.send("ACME", order("B", "buy", 5, "2.10"))[-1].qty == 2
    assert outcomes(market.send("OPERATOR", order("B", "buy", 5, "2.10"))) == []


@pytest.mark.parametrize(
    "terms",
    [
        {"stop": "3.00"},
        {"price": "2.20", "routing": "post_only"},
        {"tif": "close"},
        {"symbol": series(501)},
        {"price": "1.00", "tif": "gtd", "expire_at": "15:00"},
    ],
)
def test_a_firm_has_a_share_of_the_orders_that_the_exchange_moves(terms):
    market = Market(limits={"firm_managed_orders": 2})
    assert outcomes(market.send("ACME", order("A", "buy", 1, **terms), order("B", "buy", 1, **terms))) == []
    market.restart()
    events = market.send("ACME", order("C", "buy", 1, **terms), order("PLAIN", "buy", 1, "1.00", tif="gtc"))
    assert outcomes(events) == [("cancelled", "C", "too_many_orders")]
    market.send("ACME", {"type": "cancel", "id": "A"})
    assert outcomes(market.send("ACME", order("D", "buy", 1, **terms))) == []


def test_queued_gtd_orders_count_together_whatever_their_series():
    market = Market("c1", limits={"firm_managed_orders": 2})
    market.send("OPERATOR", {"type": "halt", "symbol": "SPY"})
    terms = {"tif": "gtd", "expire_at": "15:00"}
    events = market.send(
        "ACME", *(order(str(n), "buy", 1, "1.00", symbol=series(n), **terms) for n in (501, 502, 503))
    )
    assert outcomes(events) == [("cancelled", "503", "too_many_orders")]


@pytest.mark.parametrize("restarts", [False, True])
def test_a_large_reset_cancels_the_oldest_first_whether_or_not_a_snapshot_came_between(restarts):
    def part(most):
        if restarts:
            market.restart()
        return [each.id for each in market.engine.apply(ClearOrders(most), Sender("OPS"), START)]

    market = Market()
    market.send("ACME", *(order(id, "buy", 1, f"1.{99 - n}") for n, id in enumerate("ABCD")))
    assert part(3) == ["bid", "ask", "A"]
    market.send("ACME", {"type": "cancel", "id": "B"}, order("E", "buy", 1, "1.00"))
    assert [part(1), part(5), part(5)] == [["C"], ["D", "E"], []]


def test_a_deep_level_keeps_its_queue_through_a_snapshot_and_as_trades_empty_it():
    market, ids = Market("bzx"), [f"O{n}" for n in range(4 * snapshot.ORDERS_AT_A_TIME + 1)]
    market.send("OPERATOR", *(order(id, "sell", 1, "2.10") for id in ids))
    market.restart()
    events = market.send("OPERATOR", order("A", "buy", 3, "2.10"), order("LAST", "sell", 1, "2.10"))
    events += market.send("OPERATOR", order("B", "buy", len(ids) - 2, "2.10"))
    assert [each.id for each in events if each.type == "filled" and each.side == "sell"] == [*ids, "LAST"]


def test_a_level_that_was_once_deep_is_not_searched_from_its_old_front():
    market = Market("bzx")
    market.send("OPERATOR", *(order(f"O{n}", "sell", 1, "2.10") for n in range(2000)))
    market.send("ACME", order("LEFT", "sell", 2, "2.10"))
    market.send("OPERATOR", {"type": "mass_cancel"}, order("B", "buy", 1, "2.10"))
    assert type(market.engine.venue.firms["ACME"].orders["LEFT"].level.orders) is OrderedDict


def test_a_firm_has_a_share_of_a_queue():
    market = Market("c1", limits={"firm_managed_orders": 2})
    market.send("OPERATOR", {"type": "halt", "symbol": SYMBOL})
    events = market.send("ACME", *(order(id, "buy", 1, "1.00") for id in "ABC"))
    assert outcomes(events) == [("cancelled", "C", "too_many_orders")]


@pytest.mark.parametrize(
    "command",
    [
        order("A", "buy", 1, "1.005", symbol=series(501)),
        order("A", "buy", 1, "1.00", symbol=series(501), tif="ioc"),
        quote("1.005", "2.005", symbol=series(501)),
        {"type": "bulk_quote", "quotes": [{"type": "quote", "symbol": series(501)}]},
        {
            "type": "quote_update",
            "id": "U",
            "quotes": [{"symbol": series(501), "side": "buy", "price": "0", "qty": 0}],
        },
    ],
)
def test_what_leaves_nothing_behind_lists_no_series(command):
    market = Market()
    market.send("ACME", command)
    assert market.engine.symbols() == [SYMBOL]


def test_a_firm_has_a_share_of_the_series():
    market = Market(limits={"firm_series": 2})
    market.send("ACME", *(order(str(n), "buy", 1, "0.10", symbol=series(n)) for n in (501, 502)))
    market.restart()
    third = order("C", "buy", 1, "0.10", symbol=series(503))
    assert outcomes(market.send("ACME", third)) == [("rejected", "C", "unknown_symbol")]
    assert outcomes(market.send("OTHER", third) + market.send("ACME", third)) == []


def test_a_firm_cannot_lift_or_loosen_a_limit_that_it_was_given():
    market = Market(firms={"ACME": {"risk": [{"contracts": 2}]}})
    market.send("OPERATOR", {"type": "set_risk", "owner": "OTHER", "contracts": 2})
    market.restart()
    for firm in ("ACME", "OTHER"):
        with pytest.raises(InputError, match="only an operator can lift it"):
            market.send(firm, {"type": "set_risk"})
        market.send(firm, {"type": "set_risk", "contracts": 99}, {"type": "set_risk"})
        assert market.send(firm, order("A", "buy", 2, "2.20"))[-1].state == "tripped"
    with pytest.raises(InputError, match="only an operator may name another firm"):
        market.send("ACME", {"type": "reset_risk", "owner": "OTHER"})


def crowded_flow(random):
    """Many orders at two prices, and small ones of every kind against them."""
    for number in range(10**6):
        firm, id = random.choice("ABC"), str(number)
        prevention = {"prevent_match": random.choice([None] * 9 + ["cancel_oldest", "decrement"])}
        match random.randrange(10):
            case 0:
                yield firm, order(id, "buy", random.choice([1, 2, 7, 40]), "2.11", tif="ioc", **prevention)
            case 1:
                yield (
                    firm,
                    order(id, "buy", random.choice([3, 90, 900, 9000]), "2.10", tif="fok", **prevention),
                )
            case 2:
                yield (
                    firm,
                    {
                        "type": "replace",
                        "id": str(random.randrange(number + 1)),
                        "qty": random.randint(1, 30),
                    },
                )
            case 3:
                yield firm, quote("2.10", None, qty=random.randint(1, 9), ask_qty=None, on_lock="cancel")
            case _:
                terms = {"capacity": random.choice("CFFMM"), "display_qty": random.choice([None, None, 2])}
                yield (
                    firm,
                    order(
                        id,
                        "sell",
                        random.randint(1, 30),
                        random.choice(["2.10", "2.11"]),
                        **terms,
                        **prevention,
                    ),
                )


@pytest.mark.parametrize("venue", ["edgx", "bzx", "c2"])
def test_a_level_with_an_index_gives_the_events_of_one_without(venue, monkeypatch):
    runs = []
    for deep in (2, 10**6):
        monkeypatch.setattr(book, "DEEP", deep)
        market = Market(venue)
        runs.append([market.send(*each) for each in islice(crowded_flow(Random(venue)), 1500)])
    assert runs[0] == runs[1]
    assert sum(each.type == "trade" for events in runs[0] for each in events) > 500

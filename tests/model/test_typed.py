from datetime import UTC, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest

from exchange_sim.model.commands import BulkQuote, Count, Name, Order, Routing
from exchange_sim.model.errors import FieldError
from exchange_sim.model.events import Booked
from exchange_sim.model.prices import Percent, Price
from exchange_sim.model.times import Duration, Time
from exchange_sim.model.typed import read_as, read_part
from exchange_sim.settings.fix import CompId


@pytest.mark.parametrize(
    ("kind", "written", "value"),
    [
        (Price, "2.3", Decimal("2.30")),
        (Price, " $2.30 ", Decimal("2.30")),
        (Price, "$1,250.50", Decimal("1250.50")),
        (Price, ".05", Decimal("0.05")),
        (int, "1,000", 1000),
        (int, "5.0", 5),
        (int, "010", 10),
        (bool, "No", False),
        (bool, "TRUE", True),
        (str, "007", "007"),
        (str, "no", "no"),
        (Routing, "Post-Only", "post_only"),
        (Routing, "BOOK ONLY", "book_only"),
        (Percent, "12.5 %", Fraction(1, 8)),
        (Duration, "1h 30m", timedelta(minutes=90)),
        (Duration, "500 MS", timedelta(milliseconds=500)),
        (time, "9:30", time(9, 30)),
        (Time, "2026-04-27 10:00", Time(datetime(2026, 4, 27, 14, tzinfo=UTC))),
        (Time, "2026-01-05 9:30", Time(datetime(2026, 1, 5, 14, 30, tzinfo=UTC))),
        (Price | None, None, None),
    ],
)
def test_reads_a_value_as_a_person_meant_it(kind, written, value):
    assert read_as(kind, written) == value


@pytest.mark.parametrize(
    ("kind", "written", "cause"),
    [
        (Price, "2,30", "decimal comma; write 2.30"),
        (Price, "0,100", "decimal comma"),
        (Price, "NaN", "not a price"),
        (Price, "1_0", "not a price"),
        (Price, "1e9999", "not a price"),
        (Price, None, "needs a value"),
        (Price, ["1"], "one value, not a list"),
        (int, "1.000", "ambiguous; write 1 or 1000"),
        (int, "2.5", "not a whole number"),
        (bool, "maybe", "neither true nor false"),
        (Percent, "0.8", "write it like 80%"),
        (Duration, "500", "write it like 500ms"),
        (Time, "03/04/2026", "ambiguous"),
        (time, "2026-04-27T10:00", "not a time of day"),
        (Routing, "post_onyl", "did you mean 'post_only'"),
        (Count, "0", "at least 1"),
        (Name, "", "must not be empty"),
        (Name, "x" * 65, "64 is the most"),
        (CompId, "ED\x01GX", "must match"),
        (CompId, "EDGX\n", "must match"),
    ],
)
def test_names_the_cause(kind, written, cause):
    with pytest.raises(FieldError, match=cause):
        read_as(kind, written)


def test_a_fault_carries_the_path_to_its_key():
    with pytest.raises(FieldError) as caught:
        read_as(BulkQuote, {"quotes": [{"symbol": "A"}, {"symbol": "B", "bid_qyt": "1"}]}, ("bulk_quote",))
    assert caught.value.path == ("bulk_quote", "quotes", 1, "bid_qyt")
    assert str(caught.value) == "bulk_quote.quotes[2].bid_qyt: unknown key 'bid_qyt'; did you mean 'bid_qty'?"


def test_a_whole_struct_needs_its_required_fields_and_a_part_does_not():
    with pytest.raises(FieldError, match="'symbol' is required"):
        read_as(Order, {"id": "O1"})
    assert read_part(Booked, {"price": "2.3", "why": {"nbo": None}}) == {
        "price": Decimal("2.3"),
        "why": {"nbo": None},
    }

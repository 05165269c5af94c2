from datetime import date
from math import exp

import pytest

from exchange_sim.market.chains import monthly_expiries
from exchange_sim.market.pricing import black_scholes
from exchange_sim.settings.loading import load_settings


def test_an_option_at_the_money_is_worth_the_chance_within_half_a_deviation():
    # With no interest the value is S x (N(0.1) - N(-0.1)), and the normal table has N(0.1) = 0.53983.
    assert black_scholes(100, 100, 1, 0.2, 0, is_put=False) == pytest.approx(7.966, abs=0.001)


@pytest.mark.parametrize("strike", [50, 95, 100, 130])
def test_put_call_parity(strike):
    call, put = (black_scholes(100, strike, 0.5, 0.3, 0.04, is_put=each) for each in (False, True))
    assert call - put == pytest.approx(100 - strike * exp(-0.02))


def test_at_expiry_only_the_intrinsic_value_is_left():
    assert [black_scholes(100, 90, 0, 0.3, 0.04, is_put=each) for each in (False, True)] == [10, 0]


@pytest.mark.parametrize(
    ("today", "expiries"),
    [
        (date(2026, 4, 27), [date(2026, 5, 15), date(2026, 6, 18)]),  # 19 June is Juneteenth
        (date(2026, 12, 11), [date(2026, 12, 18), date(2027, 1, 15)]),
        (date(2026, 12, 12), [date(2027, 1, 15), date(2027, 2, 19)]),
        (date(2099, 12, 20), []),
    ],
)
def test_the_chains_have_the_next_two_monthly_expiries(today, expiries):
    assert monthly_expiries(today, load_settings().rules.hours) == expiries

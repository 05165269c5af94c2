"""What an option is worth. These floats are a model's estimates; they become prices only on a tick."""

from math import exp, log, sqrt
from statistics import NormalDist

_below = NormalDist().cdf


def black_scholes(
    spot: float, strike: float, years: float, volatility: float, rate: float, *, is_put: bool
) -> float:
    """The value of a European option on an underlying that pays no dividend."""
    sign = -1 if is_put else 1
    present_strike = strike * exp(-rate * max(years, 0))
    if years <= 0:
        return max(sign * (spot - present_strike), 0)
    deviation = volatility * sqrt(years)
    d1 = log(spot / present_strike) / deviation + deviation / 2
    return sign * (spot * _below(sign * d1) - present_strike * _below(sign * (d1 - deviation)))

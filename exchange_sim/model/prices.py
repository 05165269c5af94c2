"""Prices and percentages.

Commands and events carry exact decimals. The engine counts in whole *units* of 0.0001 dollars.
"""

import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Self

from exchange_sim.model.errors import InputError, quoted

DOLLAR = 10_000
_DECIMAL = re.compile(r"-?(\d{1,12}(\.\d{0,18})?|\.\d{1,18})", re.ASCII)


class Price(Decimal):
    """A price in plain decimal notation, such as `Price("2.30")`."""

    __slots__ = ()

    def __new__(cls, value: str | int | Decimal) -> Self:
        if isinstance(value, float):
            raise InputError(f'a float is not exact; write the price as "{value}"')
        text = format(value, "f") if isinstance(value, Decimal) else str(value)
        if not _DECIMAL.fullmatch(text):
            raise InputError(f"{quoted(value)} is not a price; write it like 2.30")
        return super().__new__(cls, text)

    def __str__(self) -> str:
        return format(self, "f")


class Percent(Fraction):
    """A percentage, written `80%`."""

    __slots__ = ()

    @classmethod
    def parse(cls, text: str) -> Self:
        figure = text.removesuffix("%").strip()
        if not text.endswith("%") or not _DECIMAL.fullmatch(figure) or figure.startswith("-"):
            raise InputError(f"{quoted(text)} is not a percentage; write it like 80%")
        return cls(Fraction(figure) / 100)

    def of(self, units: int) -> int:
        """Rounded down, so `x > percent.of(y)` is exact for a whole x."""
        return units * self.numerator // self.denominator

    def __str__(self) -> str:
        return f"{Decimal(self.numerator * 100) / self.denominator:f}%"


@lru_cache(maxsize=65_536)
def to_units(price: Decimal) -> int | None:
    """None if the price is finer than a unit: a price is never rounded."""
    numerator, denominator = price.as_integer_ratio()
    units, rest = divmod(numerator * DOLLAR, denominator)
    return None if rest else units


@lru_cache(maxsize=65_536)
def to_price(units: int) -> Decimal:
    """The price with two decimals or more. The sign is dropped, so a side's rank will do."""
    dollars, fraction = divmod(abs(units), DOLLAR)
    return Decimal(f"{dollars}.{f'{fraction:04d}'.rstrip('0').ljust(2, '0')}")


def exact_price(units: Fraction) -> Decimal:
    """As `to_price`, for a midpoint or a percentage of a width, which may fall between units."""
    if units.denominator == 1:
        return to_price(units.numerator)
    return Decimal(abs(units.numerator)) / (units.denominator * DOLLAR)

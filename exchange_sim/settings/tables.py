"""A setting that is either one figure or a table by price."""

from bisect import bisect_left
from typing import Any, ClassVar, Generic, Self, TypeVar

from msgspec import Struct

from exchange_sim.model.errors import FieldError, KeyPath
from exchange_sim.model.prices import Percent, Price, to_price, to_units
from exchange_sim.model.times import Duration
from exchange_sim.model.typed import read_as

T = TypeVar("T")
MAX_PERIOD = Duration(seconds=3)
MIN_PERIOD = Duration(milliseconds=1)


class Row(Struct):
    amount: Any
    up_to: Price | None = None


class Table(Generic[T]):
    """Rows in rising order. Each holds up to and including its price, and the last holds above."""

    figure: ClassVar[Any]  # the type of one figure, as it is written
    __slots__ = ("bounds", "figures")

    def __init__(self, bounds: list[int], figures: list[T]) -> None:
        self.bounds = bounds
        self.figures = figures

    def at(self, price: int) -> T:
        return self.figures[bisect_left(self.bounds, price)]

    @classmethod
    def read_figure(cls, value: object, path: KeyPath) -> T:
        raise NotImplementedError

    @classmethod
    def read(cls, value: object, path: KeyPath) -> Self:
        if not isinstance(value, list):
            return cls([], [cls.read_figure(value, path)])
        rows = read_as(list[Row], value, path)
        if not rows or rows[-1].up_to is not None:
            raise FieldError(path, "the last row must have no up_to, so that every price is covered")
        bounds: list[int] = []
        for index, row in enumerate(rows[:-1]):
            if row.up_to is None:
                raise FieldError((*path, index), "only the last row may leave out up_to")
            bounds.append(read_units(row.up_to, (*path, index, "up_to")))
            if index and bounds[-1] <= bounds[-2]:
                cause = f"the table is out of order: {row.up_to} must be above {to_price(bounds[-2])}"
                raise FieldError((*path, index, "up_to"), cause)
        return cls(bounds, [cls.read_figure(row.amount, (*path, n, "amount")) for n, row in enumerate(rows)])

    def written(self) -> object:
        """The table as a settings file would have it."""
        figures = [str(to_price(each) if isinstance(each, int) else each) for each in self.figures]
        if not self.bounds:
            return figures[0]
        pairs = zip(self.bounds, figures, strict=False)
        return [
            *({"up_to": str(to_price(top)), "amount": each} for top, each in pairs),
            {"amount": figures[-1]},
        ]


def read_units(value: object, path: KeyPath) -> int:
    units = to_units(read_as(Price, value, path))
    if units is None or units < 0:
        raise FieldError(path, f"{value} must be zero or more, with at most four decimals")
    return units


class Amounts(Table[int]):
    """Dollar amounts, in price units."""

    figure = Price
    __slots__ = ()

    @classmethod
    def read_figure(cls, value: object, path: KeyPath) -> int:
        return read_units(value, path)


class Buffers(Amounts):
    """Amounts above zero: a drill-through with no buffer would never move."""

    __slots__ = ()

    @classmethod
    def read_figure(cls, value: object, path: KeyPath) -> int:
        if not (units := read_units(value, path)):
            raise FieldError(path, "must be more than zero")
        return units


class Percents(Table[Percent]):
    figure = Percent
    __slots__ = ()

    @classmethod
    def read_figure(cls, value: object, path: KeyPath) -> Percent:
        return read_as(Percent, value, path)


class Allowances(Table[int | Percent]):
    """Dollar amounts, or percentages of the price that is looked up."""

    figure = Price | Percent
    __slots__ = ()

    @classmethod
    def read_figure(cls, value: object, path: KeyPath) -> int | Percent:
        return read_as(Percent, value, path) if str(value).strip().endswith("%") else read_units(value, path)


class Periods(Table[Duration]):
    figure = Duration
    __slots__ = ()

    @classmethod
    def read_figure(cls, value: object, path: KeyPath) -> Duration:
        period = read_as(Duration, value, path)
        if not MIN_PERIOD <= period <= MAX_PERIOD:
            raise FieldError(path, f"{period} is not from {MIN_PERIOD} to the rule's maximum of {MAX_PERIOD}")
        return period

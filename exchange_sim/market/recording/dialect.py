"""How a file writes its numbers and times.

`1,250` and `03/04/2026` can each be read in two ways. Another cell of the same file that can be read
in one way only settles it. Failing that the user is asked: nothing is guessed.
"""

import re
from collections.abc import Callable, Iterable
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Literal
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from msgspec import Struct

from exchange_sim.model.errors import InputError, quoted
from exchange_sim.model.times import EASTERN, FIRST_YEAR, LAST_YEAR

DateOrder = Literal["mdy", "dmy"]
DecimalMark = Literal["point", "comma"]

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_NUMBERS = {
    "point": re.compile(r"([1-9]\d{0,2}(?:[, ']\d{3})+|\d{0,20})(?:\.(\d{0,20}))?(E[-+]?\d\d?)?", re.ASCII),
    "comma": re.compile(r"([1-9]\d{0,2}(?:[. ']\d{3})+|\d{0,20})(?:,(\d{0,20}))?(E[-+]?\d\d?)?", re.ASCII),
}
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d{4})(\d\d)(\d\d)", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?!\d)", re.ASCII)
_NAMED = re.compile(r"(?:(\d\d?)[- ]?([A-Z]{3})[A-Z]*|([A-Z]{3})[A-Z]* (\d\d?),?)[- ]?(\d{4}|\d\d)", re.ASCII)
_CLOCK = re.compile(r"(?:^|[-T, ]+)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([AP]M)? ?(\S*)$", re.ASCII)
_MIDNIGHT = re.compile(r"[ T]0?0:00(:00)?$")  # as spreadsheets and databases add to a date
_OFFSET = re.compile(r"[-+]\d\d(:?\d\d)?", re.ASCII)
_ZONES = {"Z": UTC, "UTC": UTC, "GMT": UTC, "ET": EASTERN, "EST": EASTERN, "EDT": EASTERN}


class Answers(Struct, kw_only=True, forbid_unknown_fields=True):
    """What a file may not say about itself. `columns` maps our fields to its headings."""

    columns: dict[str, str] = {}
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    zone: str | None = None


class AmbiguousError(InputError):
    """A cell can be read in two ways. Setting `key` of the `Answers` to one of `choices` settles it."""

    def __init__(self, question: str, key: str, choices: tuple[str, str]) -> None:
        first, second = choices
        super().__init__(
            f"{question} Say which with --{key} {first} or --{key} {second} (in a scenario, {key}: {first})"
        )
        self.question, self.key, self.choices = question, key, choices


class Dialect:
    """`numbers` and `dates` give all such cells of the file, and are called only if one is in doubt."""

    def __init__(
        self, answers: Answers, numbers: Callable[[], Iterable[str]], dates: Callable[[], Iterable[str]]
    ) -> None:
        self._answers = answers
        self._numbers, self._dates = numbers, dates
        self._zone = _zone_named(answers.zone) if answers.zone else EASTERN
        self.day = lru_cache(maxsize=1024)(self._day)

    # Numbers

    @cached_property
    def _mark(self) -> str | None:
        readings = (_readings(text) for text in self._numbers())
        return self._answers.decimal or next((next(iter(each)) for each in readings if len(each) == 1), None)

    def number(self, text: str) -> Decimal:
        readings = _readings(text)
        if not readings:
            cause = "is below zero" if _readings(text.replace("-", "", 1).strip("()")) else "is not a number"
            raise InputError(f"{quoted(text)} {cause}")
        if len(readings) == 2 and readings["point"] == readings["comma"]:
            return readings["point"]
        if self._mark in readings:
            return readings[self._mark]
        if self._mark:
            raise InputError(
                f"{quoted(text)} does not have the decimal {self._mark} of the file's other numbers"
            )
        either = " or ".join(f"{each:f}" for each in readings.values())
        question = f"{quoted(text)} may be {either}: which is the decimal mark?"
        raise AmbiguousError(question, "decimal", ("point", "comma"))

    # Dates and times

    @cached_property
    def _order(self) -> str | None:
        return self._answers.dates or next(filter(None, map(_order_shown_by, self._dates())), None)

    def _day(self, text: str) -> date:
        year, month, day = self._parts(_MIDNIGHT.sub("", text.upper()), text)
        try:
            found = date(year + 2000 if year < 100 else year, month, day)
        except ValueError:
            order = f" in the file's order ({self._order})" if _YEAR_LAST.match(text) and self._order else ""
            raise InputError(f"{quoted(text)} is not a date{order}") from None
        _check_year(found, text)
        return found

    def _parts(self, word: str, text: str) -> tuple[int, int, int]:
        if match := _YEAR_FIRST.fullmatch(word):
            year, month, day = (int(each) for each in match.groups() if each)
            return year, month, day
        if (match := _NAMED.fullmatch(word)) and (name := match[2] or match[3]) in _MONTHS:
            return int(match[5]), _MONTHS.index(name) + 1, int(match[1] or match[4])
        if not (match := _YEAR_LAST.fullmatch(word)):
            raise InputError(f"{quoted(text)} is not a date; write it like 2026-04-27")
        first, second, year = map(int, match.groups())
        if first != second and not self._order:
            question = f"{quoted(text)} is ambiguous: is the month first (mdy), or the day (dmy)?"
            raise AmbiguousError(question, "dates", ("mdy", "dmy"))
        return (year, second, first) if self._order == "dmy" else (year, first, second)

    def moment(self, text: str, day: date) -> datetime:
        """A time in UTC. A time of day alone is on `day`."""
        if re.fullmatch(r"\d{9,19}|\d{9,10}\.\d{1,9}", text, re.ASCII):
            return _since_1970(text)
        if not (match := _CLOCK.search(word := text.upper())):
            raise InputError(f"{quoted(text)} is not a time; write it like 2026-04-27 10:00:00.250")
        hour, minute, second, fraction, half, zone = match.groups("")
        if match.start():
            day = self.day(word[: match.start()])
        try:
            hours = int(hour) % 12 + 12 * (half == "PM") if half and int(hour) <= 12 else int(hour)
            at = time(hours, int(minute), int(second or 0), int(fraction[:6].ljust(6, "0")))
            return datetime.combine(day, at, _zone_written(zone) if zone else self._zone).astimezone(UTC)
        except ValueError as error:
            raise InputError(f"{quoted(text)} is not a time: {error}") from None


def _readings(text: str) -> dict[str, Decimal]:
    """What a number comes to under each decimal mark that it can have."""
    figure = re.sub(r"\s", " ", text.upper().replace("\u2019", "'")).strip("$ ").removeprefix("+")
    readings = {}
    for mark, pattern in _NUMBERS.items():
        if (match := pattern.fullmatch(figure)) and (match[1] or match[2]):
            whole = re.sub(r"\D", "", match[1])
            readings[mark] = Decimal(f"{whole or 0}{'.' + match[2] if match[2] else ''}{match[3] or ''}")
    return readings


def _order_shown_by(text: str) -> str | None:
    if not (match := _YEAR_LAST.match(text)):
        return None
    if int(match[2]) > 12 >= int(match[1]):
        return "mdy"
    # With a short year, 27/04/26 might have the year first.
    return "dmy" if int(match[1]) > 12 >= int(match[2]) and len(match[3]) == 4 else None


def _since_1970(text: str) -> datetime:
    """Seconds, or thousandths, millionths or billionths of one: only one of them falls in this century."""
    count = Decimal(text)
    while count >= 10**10:
        count /= 1000
    moment = EPOCH + timedelta(microseconds=int(count * 10**6))
    _check_year(moment, text)
    return moment


def _check_year(day: date, text: str) -> None:
    if not FIRST_YEAR <= day.year <= LAST_YEAR:
        raise InputError(f"{quoted(text)} is outside the years {FIRST_YEAR} to {LAST_YEAR}")


@lru_cache(maxsize=64)
def _zone_written(suffix: str) -> tzinfo | None:
    if _OFFSET.fullmatch(suffix):
        return time.fromisoformat(f"00:00{suffix}").tzinfo
    if suffix not in _ZONES:
        raise ValueError("its zone must be Z, UTC, ET or an offset such as -05:00")
    return _ZONES[suffix]


def _zone_named(name: str) -> tzinfo:
    try:
        return _ZONES.get(name.upper()) or ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(f"zone: {quoted(name)} is not a time zone such as UTC or America/Chicago") from None

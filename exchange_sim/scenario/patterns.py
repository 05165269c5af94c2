"""Some fields of an event or a state, to be compared with the real thing."""

import contextlib
from collections.abc import Iterator
from datetime import datetime, time
from typing import Any, NamedTuple

from msgspec import Struct

from exchange_sim.model.errors import InputError, KeyPath
from exchange_sim.model.symbols import parse_scope
from exchange_sim.model.times import EASTERN, Time
from exchange_sim.model.typed import read_part
from exchange_sim.scenario.describing import value_text

_PROSE = ("text", "rule")


class Pattern(NamedTuple):
    kind: type[Struct]
    fields: dict[str, Any]

    def __str__(self) -> str:
        return f"{self.kind.__struct_config__.tag}: {value_text(self.fields)}"

    def matches(self, actual: object) -> bool:
        return type(actual) is self.kind and _same("", self.fields, actual)

    def differences(self, actual: object) -> list[str]:
        return list(_differences("", self.fields, actual))


def read_pattern(kind: type[Struct], given: object, path: KeyPath) -> Pattern:
    fields = read_part(kind, {} if given is None else given, path)
    if fields.get("symbol"):
        fields["symbol"] = spelled_out(fields["symbol"])
    return Pattern(kind, fields)


def spelled_out(symbol: str) -> str:
    """A symbol as events have it. One that is not valid stays, since a rejection repeats it."""
    with contextlib.suppress(InputError):
        return parse_scope(symbol)
    return symbol


def contains(text: str, part: str) -> bool:
    return " ".join(part.casefold().split()) in " ".join(text.casefold().split())


def _same(name: str, wanted: Any, actual: Any) -> bool:
    if wanted is None or actual is None:
        return wanted is actual
    if type(wanted) is dict:
        return all(_same(key, value, getattr(actual, key)) for key, value in wanted.items())
    if type(wanted) is Time:
        return wanted.value == (_time_of_day(actual) if isinstance(wanted.value, time) else actual)
    if name in _PROSE:
        return contains(actual, wanted)
    return bool(wanted == actual) or (name == "symbol" and wanted == spelled_out(actual))


def _time_of_day(moment: datetime) -> time:
    return moment.astimezone(EASTERN).time()


def _differences(prefix: str, fields: dict[str, Any], actual: object) -> Iterator[str]:
    for name, wanted in fields.items():
        value = getattr(actual, name)
        if isinstance(wanted, dict) and value is not None:
            yield from _differences(f"{prefix}{name}.", wanted, value)
        elif not _same(name, wanted, value):
            contrast = "without" if name in _PROSE else "not"
            yield f"{prefix}{name} is {value_text(value)}, {contrast} {value_text(wanted)}"

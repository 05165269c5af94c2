"""Turns values as people write them in files into the types of the vocabulary.

The wanted type decides what a word means, so `007` stays an id where an id is wanted and `no`
is false only where a flag is. Every fault is a `FieldError` that carries the path to its key.
"""

import re
from datetime import date, time
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

import msgspec

from exchange_sim.model.errors import FieldError, InputError, KeyPath, quoted, unknown
from exchange_sim.model.prices import Percent, Price
from exchange_sim.model.times import Duration, Time

T = TypeVar("T")

_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", re.ASCII)


def read_as(kind: type[T], value: object, path: KeyPath = ()) -> T:
    result: T = _read(kind, value, path, partial=False)
    return result


def read_part(kind: Any, value: object, path: KeyPath = ()) -> Any:
    """As `read_as`, but a struct may leave out any field and comes back as a dict of those given."""
    return _read(kind, value, path, partial=True)


def figure(text: str) -> str:
    """A number without its dollar sign and thousands separators."""
    text = text.removeprefix("$").strip()
    if _GROUPED.fullmatch(text):
        return text.replace(",", "")
    if re.fullmatch(r"-?\d+,\d+", text):
        raise InputError(f"{quoted(text)} has a decimal comma; write {text.replace(',', '.')}")
    return text


def _whole(text: str) -> int:
    if not (match := re.fullmatch(r"([-+]?\d{1,19})(\.0*)?", figure(text), re.ASCII)):
        raise InputError(f"{quoted(text)} is not a whole number")
    if re.fullmatch(r"[1-9]\d{0,2}\.000", text):
        raise InputError(f"{quoted(text)} is ambiguous; write {match[1]} or {match[1]}000")
    return int(match[1])


def _flag(text: str) -> bool:
    if text.lower() not in _FLAGS:
        raise InputError(f"{quoted(text)} is neither true nor false")
    return _FLAGS[text.lower()]


def _time_of_day(text: str) -> time:
    if not isinstance(value := Time(text).value, time):
        raise InputError(f"{quoted(text)} is not a time of day such as 09:30")
    return value


_SCALARS: dict[Any, Any] = {
    int: _whole,
    bool: _flag,
    Price: lambda text: Price(figure(text)),
    Decimal: lambda text: Price(figure(text)),
    Percent: Percent.parse,
    Duration: Duration.parse,
    Time: Time,
    time: _time_of_day,
}


def _read(kind: Any, value: object, path: KeyPath, *, partial: bool) -> Any:
    origin, arguments = _shape(kind)
    if kind is Any:
        return value
    if origin in (Union, UnionType):
        if value is None and NoneType in arguments:
            return None
        return _read(arguments[0], value, path, partial=partial)
    if origin is Annotated:
        return _constrain(kind, _read(arguments[0], value, path, partial=partial), path)
    if origin is list:
        items = enumerate(_expect(list, value, path))
        return [_read(arguments[0], item, (*path, index), partial=False) for index, item in items]
    if origin is tuple:
        parts = value if isinstance(value, tuple) else _expect(list, value, path)
        if len(parts) != len(arguments):
            raise FieldError(path, f"must be a list of {len(arguments)} values")
        return tuple(_read(*pair, path, partial=False) for pair in zip(arguments, parts, strict=True))
    if origin is dict:
        pairs = _expect(dict, value, path).items()
        return {key: _read(arguments[1], item, (*path, key), partial=partial) for key, item in pairs}
    if origin is msgspec.Struct:
        if type(value) is kind and not partial:  # read before
            return value
        return _read_struct(kind, _expect(dict, value, path), path, partial=partial)
    if hasattr(kind, "read"):  # a table by price
        return kind.read(value, path)
    return _read_scalar(kind, value, path)


@cache
def _shape(kind: Any) -> tuple[Any, tuple[Any, ...]]:
    is_struct = get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, msgspec.Struct)
    return msgspec.Struct if is_struct else get_origin(kind), get_args(kind)


def _read_scalar(kind: Any, value: object, path: KeyPath) -> Any:
    if value is None:
        raise FieldError(path, "needs a value")
    if isinstance(value, list | dict):
        raise FieldError(path, f"must be one value, not a {'list' if isinstance(value, list) else 'mapping'}")
    text = value.isoformat() if isinstance(value, date | time) else str(value)
    if kind is str:
        return text
    origin, choices = _shape(kind)
    if origin is Literal:
        word = re.sub("[- ]", "_", text.strip().lower())
        if match := next((choice for choice in choices if choice.lower() == word), None):
            return match
        raise FieldError(path, unknown("value", text, choices))
    try:
        return _SCALARS.get(kind, Time)(text.strip())  # an event's `datetime` is written as a Time
    except InputError as error:
        raise FieldError(path, str(error)) from None


@cache
def fields_of(kind: type[msgspec.Struct]) -> dict[str, msgspec.structs.FieldInfo]:
    return {field.encode_name: field for field in msgspec.structs.fields(kind)}


def _read_struct(
    kind: type[msgspec.Struct], given: dict[str, object], path: KeyPath, *, partial: bool
) -> Any:
    fields = fields_of(kind)
    values = {}
    for name, value in given.items():
        if name == "type" and value == kind.__struct_config__.tag:
            continue
        if name not in fields:
            raise FieldError((*path, name), unknown("key", name, fields))
        values[fields[name].name] = _read(fields[name].type, value, (*path, name), partial=partial)
    if partial:
        return values
    for name, field in fields.items():
        if field.required and field.name not in values:
            raise FieldError(path, f"'{name}' is required")
    try:
        return kind(**values)
    except FieldError as error:  # from the struct's own __post_init__
        raise FieldError((*path, *error.path), error.cause) from None


def _constrain(kind: Any, value: Any, path: KeyPath) -> Any:
    limits = get_args(kind)[1]
    if isinstance(value, int):
        if limits.ge is not None and value < limits.ge:
            raise FieldError(path, f"must be at least {limits.ge:,}")
        if limits.le is not None and value > limits.le:
            raise FieldError(path, f"must be at most {limits.le:,}")
    elif limits.min_length is not None and len(value) < limits.min_length:
        raise FieldError(path, "must not be empty")
    elif limits.max_length is not None and len(value) > limits.max_length:
        raise FieldError(path, f"is too long: {len(value):,}, where {limits.max_length:,} is the most")
    elif limits.pattern is not None and not re.fullmatch(limits.pattern, value):
        raise FieldError(path, f"{quoted(value)} must match {limits.pattern}")
    return value


def _expect(kind: type, value: object, path: KeyPath) -> Any:
    if not isinstance(value, kind):
        wanted = "a list" if kind is list else "a mapping of keys to values"
        raise FieldError(path, f"must be {wanted}, not {'empty' if value is None else quoted(value)}")
    return value

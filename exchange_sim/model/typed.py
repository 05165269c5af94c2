"""Turns values as people write them in files into the types of the vocabulary.

The wanted type decides what a word means, so `007` stays an id where an id is wanted and `no`
is false only where a flag is. Every fault is a `FieldError` that carries the path to its key.
"""

import re
from collections.abc import Callable
from datetime import date, datetime, time
from decimal import Decimal
from functools import cache, lru_cache, partial
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, cast, get_args, get_origin

import msgspec

from exchange_sim.model.errors import FieldError, InputError, KeyPath, quoted, unknown
from exchange_sim.model.prices import Percent, Price
from exchange_sim.model.times import Duration, Time

T = TypeVar("T")
Reader = Callable[[object, KeyPath], Any]

_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_GROUPED = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", re.ASCII)


def read_as(kind: type[T], value: object, path: KeyPath = ()) -> T:
    result: T = _reader(cast(Any, kind), False)(value, path)
    return result


def read_part(kind: Any, value: object, path: KeyPath = ()) -> Any:
    """As `read_as`, but a struct may leave out any field and comes back as a dict of those given."""
    return _reader(kind, True)(value, path)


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


@lru_cache(maxsize=4096)
def _price(text: str) -> Price:
    return Price(figure(text))


def _choice(choices: dict[str, str], text: str) -> str:
    if choice := choices.get(text.lower().replace("-", "_").replace(" ", "_")):
        return choice
    raise InputError(unknown("value", text, choices.values()))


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
    Price: _price,
    Decimal: _price,
    Percent: Percent.parse,
    Duration: Duration.parse,
    Time: Time,
    datetime: Time,  # an event's time is written as a command's
    time: _time_of_day,
}


@cache
def fields_of(kind: type[msgspec.Struct]) -> dict[str, msgspec.structs.FieldInfo]:
    return {field.encode_name: field for field in msgspec.structs.fields(kind)}


@cache
def _reader(kind: Any, is_partial: bool) -> Reader:
    """A type is taken apart once, since a folder of scenarios reads it many thousands of times."""
    origin, arguments = get_origin(kind), get_args(kind)
    if kind is Any:
        return lambda value, path: value
    if origin in (Union, UnionType):
        first, may_be_empty = _reader(arguments[0], is_partial), NoneType in arguments
        return lambda value, path: None if value is None and may_be_empty else first(value, path)
    if origin is Annotated:
        inner = _reader(arguments[0], is_partial)
        return lambda value, path: _constrain(arguments[1], inner(value, path), path)
    if origin is list:
        item = _reader(arguments[0], False)
        return lambda value, path: [
            item(each, (*path, n)) for n, each in enumerate(_expect(list, value, path))
        ]
    if origin is dict:
        entry = _reader(arguments[1], is_partial)
        return lambda value, path: {
            key: entry(each, (*path, key)) for key, each in _expect(dict, value, path).items()
        }
    if origin is tuple:
        return partial(_read_tuple, [_reader(each, False) for each in arguments])
    if origin is Literal:
        return partial(_read_scalar, partial(_choice, {each.lower(): each for each in arguments}))
    if issubclass(kind, msgspec.Struct):
        return _struct_reader(kind, is_partial)
    if hasattr(kind, "read"):  # a table by price
        return cast(Reader, kind.read)
    return partial(_read_scalar, None if kind is str else _SCALARS[kind])


def _read_scalar(parse: Callable[[str], object] | None, value: object, path: KeyPath) -> object:
    text = value if type(value) is str else _as_text(value, path)
    try:
        return parse(text.strip()) if parse else text
    except InputError as error:
        raise FieldError(path, str(error)) from None


def _as_text(value: object, path: KeyPath) -> str:
    if value is None:
        raise FieldError(path, "needs a value")
    if isinstance(value, list | dict):
        raise FieldError(path, f"must be one value, not a {'list' if isinstance(value, list) else 'mapping'}")
    return value.isoformat() if isinstance(value, date | time) else str(value)


def _read_tuple(readers: list[Reader], value: object, path: KeyPath) -> tuple[object, ...]:
    parts = value if isinstance(value, tuple) else _expect(list, value, path)
    if len(parts) != len(readers):
        raise FieldError(path, f"must be a list of {len(readers)} values")
    return tuple(read(part, path) for read, part in zip(readers, parts, strict=True))


def _struct_reader(kind: type[msgspec.Struct], is_partial: bool) -> Reader:
    fields = fields_of(kind)
    readers = {key: (field.name, _reader(field.type, is_partial)) for key, field in fields.items()}
    required = [key for key, field in fields.items() if field.required]

    def read(given: Any, path: KeyPath) -> object:
        if type(given) is kind and not is_partial:  # read before
            return given
        values = {}
        for key, value in _expect(dict, given, path).items():
            if key in readers:
                name, read_field = readers[key]
                values[name] = read_field(value, (*path, key))
            elif key != "type" or value is None or value != kind.__struct_config__.tag:
                raise FieldError((*path, key), unknown("key", key, fields))
        if is_partial:
            return values
        for key in required:
            if key not in given:
                raise FieldError(path, f"'{key}' is required")
        try:
            return kind(**values)
        except FieldError as error:  # from the struct's own __post_init__
            raise FieldError((*path, *error.path), error.cause) from None

    return read


def _constrain(limits: msgspec.Meta, value: Any, path: KeyPath) -> Any:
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

"""The `repeat` step, which is written out as the file is read."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from msgspec import Meta, Struct, field

from exchange_sim.model.errors import FieldError, KeyPath, quoted, unknown
from exchange_sim.model.prices import Price
from exchange_sim.model.typed import read_as
from exchange_sim.scenario.document import Mapping, Sequence

MAX_STEPS = 100_000
_NAME = re.compile(r"[a-z][a-z_]*")
_VARIABLE = re.compile(rf"\$({_NAME.pattern})")


class Counter(Struct):
    start: Price = field(name="from")
    by: Price = Price(1)


class Repeat(Struct):
    """Run the steps several times. `$n` is the round, and `with` adds names of your own."""

    times: Annotated[int, Meta(ge=1, le=MAX_STEPS)]
    steps: Any
    variables: dict[str, Any] = field(default_factory=dict, name="with")

    def rounds(self, path: KeyPath) -> Iterator[dict[str, str]]:
        """The variables' values in each round."""
        sources = {
            name: _read_source(name, value, (*path, "with", name)) for name, value in self.variables.items()
        }
        for index in range(self.times):
            yield {"n": str(index + 1)} | {name: _value(source, index) for name, source in sources.items()}


def substitute(node: Any, values: dict[str, str], path: KeyPath) -> Any:
    """A copy of the node with each `$name` replaced."""
    if isinstance(node, str):
        if "$" not in node:
            return node
        for name in _VARIABLE.findall(node):
            if name not in values:
                raise FieldError(path, unknown("variable", f"${name}", [f"${each}" for each in values]))
        return _VARIABLE.sub(lambda match: values[match[1]], node)
    copy: Any
    if isinstance(node, Mapping):
        copy = Mapping({key: substitute(item, values, (*path, key)) for key, item in node.items()})
    elif isinstance(node, Sequence):
        copy = Sequence(substitute(item, values, (*path, index)) for index, item in enumerate(node))
    else:
        return node
    copy.lines = node.lines
    return copy


def _read_source(name: str, value: object, path: KeyPath) -> Counter | list[str]:
    if not _NAME.fullmatch(name):
        raise FieldError(path, f"{quoted(name)} cannot be a variable; use small letters and underscores")
    if isinstance(value, dict):
        return read_as(Counter, value, path)
    if not isinstance(value, list) or not value:
        raise FieldError(path, "must be a list of values, or a count such as {from: 2.00, by: 0.05}")
    return read_as(list[Annotated[str, Meta(max_length=64)]], value, path)


def _value(source: Counter | list[str], index: int) -> str:
    if isinstance(source, list):
        return source[index % len(source)]
    return f"{source.start + source.by * index:f}"

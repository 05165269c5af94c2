"""An entry of a list of steps or of expected events: one name, its value, and a few keys beside it."""

from collections.abc import Collection
from typing import Any

from exchange_sim.model.errors import FieldError, KeyPath, quoted, unknown
from exchange_sim.model.schema import Schema
from exchange_sim.scenario.document import lacks_space


def split_entry(
    entry: object, noun: str, names: Collection[str], beside: Collection[str], path: KeyPath
) -> tuple[str, Any, dict[str, Any]]:
    """The entry's name, its value (None if the name is bare), and the keys beside it."""
    if isinstance(entry, str):
        if lacks_space(entry):
            raise FieldError(path, f"{quoted(entry)} needs a space after its colon")
        entry = {entry: None}
    if not isinstance(entry, dict) or not entry:
        raise FieldError(path, f"each {noun} is a name, or a name with a colon and a value")
    keys = [key for key in entry if key not in beside]
    if not keys:
        raise FieldError(path, f"{next(iter(entry))} must stand beside the {noun} that it is about")
    name, *others = sorted(keys, key=lambda key: key not in names)
    if name not in names:
        raise FieldError((*path, name), unknown(noun, name, names))
    for other in others:
        if other in names:
            cause = f"{name} and {other} are in one entry; begin each with a dash"
        elif entry[name] is None:
            cause = f"{quoted(other)} stands beside {name}; indent it further to put it inside"
        else:
            cause = unknown(f"key beside {name}", other, beside)
        raise FieldError((*path, other), cause)
    return name, entry[name], {key: entry[key] for key in beside if key in entry}


def entry_schema(values: dict[str, Schema], beside: dict[str, Schema]) -> Schema:
    """The schema of all that `split_entry` takes."""
    mapping = {
        "type": "object",
        "properties": values | beside,
        "additionalProperties": False,
        "oneOf": [{"required": [name]} for name in values],
    }
    return {"anyOf": [{"enum": list(values)}, mapping]}

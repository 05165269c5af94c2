"""Settings as TOML that reads back the same, passwords aside."""

import re
from collections.abc import Iterator

from exchange_sim.model.codec import plain
from exchange_sim.settings.layers import Document
from exchange_sim.settings.settings import Settings


def write_settings(settings: Settings) -> str:
    document = plain(settings)
    document["classes"] = {
        root: difference(own, document["rules"]) for root, own in document["classes"].items()
    }
    for firm in document["firms"].values():
        if firm["password"] is not None:
            firm["password"] = "********"
    return "".join(f"{line}\n" for line in _table(document, ()))


def write_class(settings: Settings, root: str) -> str:
    document = {"venue": settings.venue, "classes": {root: plain(settings.classes[root])}}
    return "".join(f"{line}\n" for line in _table(document, ()))


def difference(own: Document, general: Document) -> Document:
    """What must be put over `general` to give `own`."""
    return {
        key: difference(value, general[key]) if isinstance(value, dict) and key in general else value
        for key, value in own.items()
        if value != general.get(key)
    }


def _table(document: Document, path: tuple[str, ...]) -> Iterator[str]:
    values = {
        key: value for key, value in document.items() if value is not None and not isinstance(value, dict)
    }
    # An empty table counts only where it names a class or a firm.
    if path and (values or (not document and len(path) == 2)):
        yield from ("", f"[{'.'.join(map(_key, path))}]")
    for key, value in values.items():
        if value and isinstance(value, list):
            yield from (f"{_key(key)} = [", *(f"    {_value(each)}," for each in value), "]")
        else:
            yield f"{_key(key)} = {_value(value)}"
    for key, value in document.items():
        if isinstance(value, dict):
            yield from _table(value, (*path, key))


def _key(key: str) -> str:
    return key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _value(key)


def _value(value: object) -> str:
    if isinstance(value, dict):
        pairs = (f"{_key(key)} = {_value(each)}" for key, each in value.items() if each is not None)
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    if not isinstance(value, str):
        return str(value).lower()
    escaped = (each if each.isprintable() and each not in '"\\' else f"\\U{ord(each):08X}" for each in value)
    return f'"{"".join(escaped)}"'

"""Plain data as YAML that a person would have typed, and that reads back the same."""

import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

from exchange_sim.model.codec import plain
from exchange_sim.model.text_files import printable

WIDTH = 110
_BARE = re.compile(r"(-?\d|[A-Za-z$])([\w.%$/+()-]|[: ](?=[\w(]))*", re.ASCII)
_OTHER_TYPE = re.compile(r"0\d+|yes|no|on|off|null", re.IGNORECASE)  # as YAML's other readers see them


def write_scenario(
    name: str,
    *,
    venue: str,
    symbol: str,
    start: datetime | str,
    hours: str,
    settings: Mapping[str, Any],
    steps: Sequence[Mapping[str, Any] | str],
) -> str:
    """A scenario file's text. `settings` has the keys of a settings file, and each step is as in a file."""
    heading = {"name": name, "venue": venue, "symbol": symbol, "start": start, "hours": hours}
    rest = {key: value for key, value in settings.items() if key not in heading}
    return "".join(f"{line}\n" for line in _block(plain({**heading, **rest, "steps": steps}), 0))


def one_line(value: object) -> str:
    if isinstance(value, dict):
        return f"{{{', '.join(f'{one_line(key)}: {one_line(item)}' for key, item in value.items())}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(one_line, value))}]"
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    text = str(value)
    if _BARE.fullmatch(text) and not _OTHER_TYPE.fullmatch(text):
        return text
    escaped = printable(text.replace("\\", "\\\\").replace('"', '\\"'))
    return f'"{escaped}"'


def item_line(value: object) -> str:
    """A step or an expected event as it stands in its list."""
    return one_line(value)[1:-1] if isinstance(value, dict) and value else one_line(value)


def assignments(document: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """Nested settings as lines of `dotted.key = value`."""
    for key, value in document.items():
        if isinstance(value, dict):
            yield from assignments(value, f"{prefix}{key}.")
        elif value is not None:
            yield f"{prefix}{key} = {printable(value) if isinstance(value, str) else one_line(value)}"


def _block(value: Any, indent: int) -> Iterator[str]:
    margin = " " * indent
    if isinstance(value, dict):
        for key, item in value.items():
            line = f"{margin}{one_line(key)}: {one_line(item)}"
            if _needs_a_block(key, item, line):
                yield f"{margin}{one_line(key)}:"
                yield from _block(item, indent + 2)
            else:
                yield line
        return
    for item in value:
        if isinstance(item, dict) and item and "amount" not in item:  # a table's row stays on one line
            first, *others = _block(item, indent + 2)
            yield from (f"{margin}- {first.lstrip()}", *others)
        else:
            yield f"{margin}- {one_line(item)}"


def _needs_a_block(key: str, value: object, line: str) -> bool:
    if not value or not isinstance(value, dict | list | tuple):
        return False
    items = value.values() if isinstance(value, dict) else value
    return key in ("steps", "expect") or (
        len(line) > WIDTH and any(isinstance(each, dict | list) for each in items)
    )

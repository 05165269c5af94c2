"""Reads settings from a TOML file and from `--set` options."""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path

from exchange_sim.model.errors import FieldError, InputError, KeyPath, quoted
from exchange_sim.model.text_files import read_text
from exchange_sim.settings.layers import Document, build, check_layer, merge
from exchange_sim.settings.settings import Settings

MAX_FILE_SIZE = 8 << 20


def load_settings(venue: str | None = None, config: Path | None = None, sets: Iterable[str] = ()) -> Settings:
    return build(read_layers(config, sets), venue)


def read_layers(config: Path | None, sets: Iterable[str]) -> list[Document]:
    overrides: Document = {}
    for assignment in sets:
        overrides = merge(overrides, read_assignment(assignment))
    return [read_file(config), overrides] if config else [overrides]


def read_file(path: Path) -> Document:
    text = read_text(path, MAX_FILE_SIZE)
    try:
        # Floats stay text, so that 0.10 is never rounded on the way in.
        return check_layer(tomllib.loads(text, parse_float=str))
    except tomllib.TOMLDecodeError as error:
        raise InputError(_toml_fault(path, text, str(error))) from None
    except FieldError as error:
        raise InputError(f"{path}:{_line_of(error.path, text)}: {error}") from None
    except RecursionError:
        raise InputError(f"{path}: is nested too deeply") from None


def read_assignment(assignment: str) -> Document:
    """`rules.wide_market.enabled=false`. The value is TOML if it is a list or a table, or else text."""
    key, equals, text = (part.strip() for part in assignment.partition("="))
    if not equals or not key:
        raise InputError(f"--set {quoted(assignment)}: write KEY=VALUE, like rules.wide_market.enabled=false")
    try:
        value = tomllib.loads(f"v = {text}", parse_float=str)["v"] if text.startswith(tuple("[{\"'")) else text
        for name in reversed(key.split(".")):
            value = {name: value}
        return check_layer(value)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"--set {key}: the value is not valid TOML: {error}") from None
    except FieldError as error:
        raise InputError(f"--set {error}") from None


def _toml_fault(path: Path, text: str, message: str) -> str:
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    lines = text.split("\n")
    number = int(place[1]) if place else len(lines)
    cause = message.replace(place[0], "") if place else message
    if "overwrite" in cause or "twice" in cause or "Duplicate" in cause:
        cause = f"a key is repeated ({cause})"
    elif re.search(r"=\s*\d+,\d", lines[number - 1]):
        cause = "a number has a comma; write 2.30 or 1000"
    elif re.search(r"=\s*(\$|[\d.]+[%a-z]|[A-Za-z])", lines[number - 1]):
        cause += '; words, durations, percentages and $ amounts go in quotes, like "500ms", and flags are true or false'
    return f"{path}:{number}: {cause}"


def _line_of(path: KeyPath, text: str) -> int:
    """The line where a key is most likely written, since `tomllib` keeps no positions."""
    start = 0
    for key in path:
        if isinstance(key, str) and (
            match := re.compile(rf"^[^#\n]*?(?<![\w-])({re.escape(key)})[\"']?\s*[=.\]]", re.M).search(text, start)
        ):
            start = text.rfind("\n", 0, match.start(1)) + 1
    return text.count("\n", 0, start) + 1

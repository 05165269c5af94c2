"""Errors that are the user's to mend. They are shown as text, never as a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches

KeyPath = tuple[str | int, ...]


class InputError(ValueError):
    """A file, setting or command cannot be used. The message names the place and the cause."""


class FieldError(InputError):
    """A fault at a key of a document. Whoever read the document knows the key's line."""

    def __init__(self, path: KeyPath, cause: str) -> None:
        where = "".join(map(_spelled, path)).lstrip(".")
        super().__init__(f"{where}: {cause}" if where else cause)
        self.path = path
        self.cause = cause


def _spelled(key: str | int) -> str:
    if isinstance(key, int):
        return f"[{key + 1}]"
    return f".{key if key.isprintable() and len(key) <= 64 else quoted(key)}"


def quoted(value: object) -> str:
    """A user's value, made safe and short enough for a message."""
    text = repr(str(value))
    return text if len(text) <= 70 else f"{text[:60]}...{text[0]}"


def unknown(kind: str, name: object, valid: Iterable[str]) -> str:
    """Say that a name is not known, and offer the nearest one that is."""
    names = list(valid)
    nearest = get_close_matches(str(name)[:64].lower(), [each.lower() for each in names], n=1, cutoff=0.6)
    if nearest:
        match = next(each for each in names if each.lower() == nearest[0])
        return f"unknown {kind} {quoted(name)}; did you mean '{match}'?"
    return f"unknown {kind} {quoted(name)}; choose from {', '.join(names) or '(none)'}"

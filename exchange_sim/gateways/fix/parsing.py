"""From a frame to a checked message, quickly.

A client's orders are like a printed form: the same tags in the same order, with the same values in all but a
few blanks. So the first message with each order of tags is validated field by field, and that order becomes a
regular expression which checks the blanks of later ones in a single call. What lies between the blanks is
checked once for each text that it has. Whatever does not fit goes the slow way, which alone refuses anything.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from msgspec import Struct

from exchange_sim.gateways.fix.dialects.standard import STANDARD
from exchange_sim.gateways.fix.dialects.table import Dialect
from exchange_sim.gateways.fix.fields import ANY_TEXT, FIELDS, LENGTH_OF_DATA, label
from exchange_sim.gateways.fix.framing import body_of
from exchange_sim.gateways.fix.validation import (
    Fields,
    Pairs,
    RejectError,
    check_value,
    split,
    validate,
)
from exchange_sim.service.log import log

MAX_LAYOUTS = 32  # for one connection, since each costs a millisecond to compile
MAX_FORM_BYTES = 1024
MAX_NOTED = 20  # tags that are passed over, in the log of one connection

_BLANKS = (34, 52, 11, 41, 37, 38, 44)  # in the order of `Message`'s attributes
_TRANSACT_TIME = 60
_ORDER_ENTRY = frozenset("DFG")
_NUMBER = r"\d{1,18}+"
_HEAD = r"8=FIX\.4\..\x019=\d++\x01"
_TRAILER = r"10=...\x01"
_Pick = Callable[[tuple[str, ...]], tuple[str, ...]]  # from a match's groups


class Message(Struct, gc=False):
    """A message from a client. A blank that it lacks is empty.

    Messages that differ only in their blanks share `fields`, so read a blank from its attribute.
    """

    fields: Fields
    number: str  # MsgSeqNum
    sent_at: str  # SendingTime
    id: str  # ClOrdID
    orig_id: str  # OrigClOrdID
    order_id: str
    qty: str
    price: str
    fault: RejectError | None = None


class _Layout(NamedTuple):
    pattern: re.Pattern[str]
    blanks: _Pick
    printed: _Pick


class Parser:
    """One for each connection."""

    def __init__(self, dialect: Dialect = STANDARD) -> None:
        self._dialect = dialect
        self._passed_over: set[int] = set()
        self._layouts: list[_Layout] = []

    def parse(self, frame: bytes) -> Message:
        """A message that breaks a rule has its `fault`, and whatever fields could be read."""
        if len(frame) <= MAX_FORM_BYTES:
            text = frame.decode("latin-1")
            for pattern, blanks, printed in self._layouts:
                if match := pattern.fullmatch(text):
                    if fields := _form(printed(groups := match.groups()), self._dialect):
                        return Message(fields, *blanks(groups))  # type: ignore[arg-type]
                    break
        return self._parse_slowly(frame)

    def _parse_slowly(self, frame: bytes) -> Message:
        pairs: Pairs = []
        fault = None
        try:
            pairs.extend(split(body_of(frame)))
            fields = validate(pairs, self._dialect)
        except RejectError as error:
            fields, fault = Fields(), error.with_traceback(None)
            fields.update(reversed(pairs))
        else:
            self._note_passed_over(fields[35], pairs)
            if len(frame) <= MAX_FORM_BYTES and len(self._layouts) < MAX_LAYOUTS and _is_form(fields):
                self._layouts.append(_layout(fields[35], [tag for tag, _ in pairs], self._dialect))
        number, *others = (fields.get(tag, "") for tag in _BLANKS)
        if not re.fullmatch(_NUMBER, number, re.ASCII):
            number = ""
        message = Message(fields, number, *others)  # type: ignore[arg-type]
        message.fault = fault
        return message

    def _note_passed_over(self, kind: str, pairs: Pairs) -> None:
        if kind in self._dialect.messages:
            for tag, _ in pairs:
                if (
                    len(self._passed_over) < MAX_NOTED
                    and tag not in self._passed_over
                    and self._dialect.passes_over(kind, tag)
                ):
                    self._passed_over.add(tag)
                    cause = (
                        f"{label(tag)} is not part of {self._dialect.messages[kind].name}, and has no effect"
                    )
                    log.info("FIX tag passed over", cause=cause)


def _is_form(fields: Fields) -> bool:
    return fields[35] in _ORDER_ENTRY and not fields.groups and fields.keys().isdisjoint(LENGTH_OF_DATA)


def _layout(kind: str, tags: list[int], dialect: Dialect) -> _Layout:
    def is_printed(tag: int) -> bool:
        return tag not in _BLANKS and tag != _TRANSACT_TIME and not dialect.passes_over(kind, tag)

    values = {34: _NUMBER, 35: kind}
    parts: list[str] = []
    groups: list[int | None] = []  # the blank that each group holds, or None for a printed run
    for printed, run in groupby(tags, is_printed):
        if printed:
            parts.append("(" + "".join(rf"{tag}={values.get(tag, ANY_TEXT)}\x01" for tag in run) + ")")
            groups.append(None)
            continue
        for tag in run:
            value = values.get(tag) or (
                FIELDS[tag].pattern if tag in (*_BLANKS, _TRANSACT_TIME) else ANY_TEXT
            )
            parts.append(rf"{tag}=({value})\x01" if tag in _BLANKS else rf"{tag}={value}\x01")
            groups += [tag] if tag in _BLANKS else []
    empty = len(groups)
    return _Layout(
        re.compile(f"{_HEAD}{''.join(parts)}{_TRAILER}()", re.ASCII),
        itemgetter(*(groups.index(tag) if tag in groups else empty for tag in _BLANKS)),
        itemgetter(*(at for at, tag in enumerate(groups) if tag is None), empty),
    )


@lru_cache(maxsize=8192)
def _form(printed: tuple[str, ...], dialect: Dialect) -> Fields | None:
    fields = Fields()
    try:
        for tag, value in split("".join(printed)):
            check_value(tag, value, dialect.fields)
            fields[tag] = value
    except RejectError:
        return None
    fields.is_form = True
    return fields

"""Checking a message, field by field, against the dialect's definitions."""

import re
from collections.abc import Iterator
from enum import IntEnum

from exchange_sim.gateways.fix.fields import FIELDS, FIRST_USER_TAG, LAST_STANDARD_TAG, LENGTH_OF_DATA, label
from exchange_sim.gateways.fix.framing import SOH
from exchange_sim.gateways.fix.messages import HEADER, MESSAGES, TRAILER, Members, is_fix_42
from exchange_sim.model.errors import quoted

_TAG = re.compile(r"(-?\d{1,9})=", re.ASCII)
_IN_FRAME = (8, 9, 10)
_SECTIONS = dict.fromkeys(HEADER, 0) | dict.fromkeys(TRAILER, 2)
_BODY = 1
_MATCHERS = {tag: re.compile(field.pattern, re.ASCII).fullmatch for tag, field in FIELDS.items()}

Pairs = list[tuple[int, str]]


class Reason(IntEnum):
    """SessionRejectReason (373)."""

    INVALID_TAG = 0
    MISSING = 1
    NOT_FOR_THIS_MESSAGE = 2
    NO_VALUE = 4
    OUT_OF_RANGE = 5
    WRONG_FORMAT = 6
    COMP_ID = 9
    SENDING_TIME = 10
    INVALID_TYPE = 11


class RejectError(Exception):
    """Calls for a session-level Reject. FIX 4.2 has no `reason` for a repeated or misplaced tag."""

    def __init__(self, tag: int | None, reason: Reason | None, text: str) -> None:
        super().__init__(text)
        self.tag = tag
        self.reason = reason
        self.text = text


class Fields(dict[int, str]):
    """Values by tag. Compared by identity, so that what is worked out from them can be cached."""

    __slots__ = ("groups", "is_form", "passed_for")
    __hash__ = object.__hash__  # type: ignore[assignment]
    __eq__ = object.__eq__

    def __init__(self) -> None:
        self.groups: dict[int, list[Fields]] = {}
        self.is_form = False  # small, and shared by many messages
        self.passed_for: object = None  # the session for which these have passed the checks on a header


def missing(tag: int, when: str = "") -> RejectError:
    return RejectError(tag, Reason.MISSING, f"{label(tag)} is required {when}".rstrip())


def split(text: str) -> Iterator[tuple[int, str]]:
    """The fields of a text that ends in SOH. A data field is as long as the field before it says."""
    at, before = 0, (0, "")
    while at < len(text):
        found = _TAG.match(text, at)
        if not found:
            raise RejectError(
                None, Reason.INVALID_TAG, f"the field after {label(before[0])} is not tag=value"
            )
        tag, at = int(found[1]), found.end()
        if before[0] == LENGTH_OF_DATA.get(tag) and _MATCHERS[before[0]](before[1]):
            end = at + int(before[1])
            if text[end : end + 1] != SOH:
                raise RejectError(
                    before[0], Reason.OUT_OF_RANGE, f"{label(before[0])} is not the length of {label(tag)}"
                )
        else:
            end = text.index(SOH, at)
        before = tag, text[at:end]
        yield before
        at = end + 1


def check_value(tag: int, value: str) -> None:
    field = FIELDS[tag]
    if not value:
        raise RejectError(tag, Reason.NO_VALUE, f"{label(tag)} has no value; give one or leave the tag out")
    if not _MATCHERS[tag](value):
        raise RejectError(
            tag, Reason.WRONG_FORMAT, f"{label(tag)} is {quoted(value)}, which is not {field.format}"
        )
    if field.closed and value not in field.values:
        choices = ", ".join(field.values)
        raise RejectError(tag, Reason.OUT_OF_RANGE, f"{label(tag)} is {quoted(value)}; choose from {choices}")


def is_ignored(tag: int) -> bool:
    return tag >= FIRST_USER_TAG and tag not in FIELDS


def validate(pairs: Pairs) -> Fields:
    """`pairs` starts with MsgType. Of a type that we do not take, only the header is read."""
    kind = pairs[0][1]
    check_value(35, kind)
    if not is_fix_42(kind):
        raise RejectError(35, Reason.INVALID_TYPE, f"FIX 4.2 has no MsgType (35) {quoted(kind)}")
    definition = MESSAGES.get(kind)
    if definition is None or not definition.inbound:
        return _Reader([pair for pair in pairs if pair[0] in HEADER], "this message").message({})
    if not definition.admin:
        pairs = [pair for pair in pairs if not is_ignored(pair[0])]
    return _Reader(pairs, definition.name).message(definition.members)


class _Reader:
    def __init__(self, pairs: Pairs, name: str) -> None:
        self._left = pairs[::-1]
        self._name = name

    def message(self, body: Members) -> Fields:
        fields, section = Fields(), 0
        while self._left:
            tag = self._left[-1][0]
            if tag in fields or tag in _IN_FRAME:
                raise RejectError(tag, None, f"{label(tag)} appears more than once")
            belongs = _SECTIONS.get(tag, _BODY)
            members = (HEADER, body, TRAILER)[belongs]
            if tag not in members:
                raise self._stranger(tag)
            if belongs < section:
                cause = "is out of order: the header's fields come first, then the body's, then the trailer's"
                raise RejectError(tag, None, f"{label(tag)} {cause}")
            section = belongs
            self._take(fields, members)
        self._require(fields, HEADER)
        self._require(fields, body)
        return fields

    def _take(self, fields: Fields, members: Members) -> None:
        tag, value = self._left.pop()
        check_value(tag, value)
        fields[tag] = value
        if entry := members[tag].entry:
            fields.groups[tag] = self._group(tag, int(value), entry)

    def _group(self, counter: int, count: int, members: Members) -> list[Fields]:
        entries: list[Fields] = []
        first = next(iter(members))
        while self._left and (tag := self._left[-1][0]) in members:
            if tag == first:
                entries.append(Fields())
            elif not entries or tag in entries[-1]:
                raise RejectError(tag, None, f"each entry of {label(counter)} must start with {label(first)}")
            self._take(entries[-1], members)
        if len(entries) != count:
            if self._left and self._left[-1][0] not in FIELDS:
                raise self._stranger(self._left[-1][0])
            raise RejectError(
                counter, None, f"{label(counter)} is {count}, but {len(entries)} entries follow"
            )
        for entry in entries:
            self._require(entry, members)
        return entries

    def _require(self, fields: Fields, members: Members) -> None:
        for tag, member in members.items():
            if member.required and tag not in fields and tag not in _IN_FRAME:
                raise missing(tag, f"in {self._name}")

    def _stranger(self, tag: int) -> RejectError:
        if tag in FIELDS or 0 < tag <= LAST_STANDARD_TAG:
            cause = f"{label(tag)} does not belong here in {self._name}; leave it out"
            return RejectError(tag, Reason.NOT_FOR_THIS_MESSAGE, cause)
        return RejectError(
            tag, Reason.INVALID_TAG, f"tag {tag} is not part of this FIX 4.2 dialect; leave it out"
        )

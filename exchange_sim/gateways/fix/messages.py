"""Every message of the dialect, as a list of tags.

`*` marks a required tag, and `[...]` holds the entry of a repeating group, after the tag that counts them.
A client's messages take every tag that FIX 4.2 allows on an order, so that a stock engine needs no change.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple


class Member(NamedTuple):
    required: bool
    entry: "Members | None"


Members = dict[int, Member]


class MessageType(NamedTuple):
    name: str
    members: Members
    admin: bool = False
    inbound: bool = True


def _members(text: str) -> Members:
    def read(tokens: Iterator[tuple[str, str, str]]) -> Members:
        members = {}
        for tag, star, bracket in tokens:
            if tag == "]":
                break
            members[int(tag)] = Member(bool(star), read(tokens) if bracket else None)
        return members

    return read(iter(re.findall(r"(\d+|\])(\*?)(\[?)", text)))


_TEXT = "58 354 355"
_OPTION = "167 200 205 201 202"
_SECURITY = f"65 48 22 {_OPTION} 206 231 223 207 106 348 349 107 350 351"
_ORDER = (
    f"11* 109 76 1 78[79 80] 63 64 21 18 110 111 100 386[336] 55* {_SECURITY} 54* 114 60 38* 152 40*"
    f" 44 99 15 376 377 59 168 432 126 427 12 13 47 121 120 {_TEXT} 193 192 77 203 204 210 211 388 389"
    " 439 440 7928 9303 9479"
)
_QUOTE = f"299* 55 {_SECURITY} 132 133 134 135 62 60 336 64 40 15"
_REPORT = (
    f"37* 11* 41 17* 20* 19 150* 39* 103 378 1 55* {_OPTION} 54* 38* 40 44 99 59 47 77 32 31 151* 14* 6* 60*"
    " 58 7695 7696 9690 9730"
)

HEADER = _members(
    "8* 9* 35* 49* 56* 115 128 90 91 34* 50 142 57 143 116 144 129 145 43 97 52* 122 212 213 347 369 370"
)
TRAILER = _members("93 89 10*")
MESSAGES = {
    "0": MessageType("Heartbeat", _members("112"), admin=True),
    "1": MessageType("TestRequest", _members("112*"), admin=True),
    "2": MessageType("ResendRequest", _members("7* 16*"), admin=True),
    "3": MessageType("Reject", _members(f"45* 371 372 373 {_TEXT}"), admin=True),
    "4": MessageType("SequenceReset", _members("123 36*"), admin=True),
    "5": MessageType("Logout", _members(_TEXT), admin=True),
    "A": MessageType("Logon", _members("98* 108* 95 96 141 383 384[372 385] 553 554"), admin=True),
    "D": MessageType("NewOrderSingle", _members(f"{_ORDER} 81 140 23 117 7692")),
    "F": MessageType(
        "OrderCancelRequest",
        _members(f"11* 41 37 66 1 109 76 55 {_SECURITY} 54 60 38 152 376 377 {_TEXT} 7695 7700"),
    ),
    "G": MessageType("OrderCancelReplaceRequest", _members(f"41* 37 66 {_ORDER}")),
    "H": MessageType("OrderStatusRequest", _members(f"11* 37 109 1 76 55 {_SECURITY} 54")),
    "i": MessageType(
        "MassQuote",
        _members(f"131 117* 301 293 294 296*[302* 311 367 304 295*[{_QUOTE}]] 7692 7928 9303 9479"),
    ),
    "V": MessageType(
        "MarketDataRequest", _members(f"262* 263* 264 265 266 267[269*] 146[55* {_SECURITY} 336]")
    ),
    "j": MessageType("BusinessMessageReject", _members(f"45 372* 379 380* {_TEXT}")),
    "8": MessageType("ExecutionReport", _members(_REPORT), inbound=False),
    "9": MessageType("OrderCancelReject", _members("37* 11* 41* 39* 60 434* 102 58"), inbound=False),
    "b": MessageType(
        "QuoteAcknowledgement", _members("117 297* 300 58 296[302 295[299 368]]"), inbound=False
    ),
    "W": MessageType(
        "MarketDataSnapshotFullRefresh", _members(f"262 55* {_OPTION} 268*[269* 270* 271]"), inbound=False
    ),
    "X": MessageType(
        "MarketDataIncrementalRefresh",
        _members(f"262 268*[279* 269 278 55 {_OPTION} 270 271]"),
        inbound=False,
    ),
    "Y": MessageType("MarketDataRequestReject", _members("262* 281 58"), inbound=False),
}

_FIX_42_TYPES = frozenset("0123456789ABCDEFGHJKLMNPQRSTVWXYZabcdefghijklm")


def is_fix_42(message_type: str) -> bool:
    """Whether FIX 4.2 has this MsgType. Those that start with U are kept for private use."""
    return message_type in _FIX_42_TYPES or message_type.startswith("U")

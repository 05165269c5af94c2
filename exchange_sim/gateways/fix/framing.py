"""Cutting a byte stream into FIX frames, and wrapping a body into one.

A frame is found by its BodyLength and never by searching for its trailer, since a data field may hold
anything. Text is Latin-1 throughout, so a character is a byte and whatever a client sent can be echoed.
"""

import re
from typing import NamedTuple
from zlib import adler32

BEGIN_STRING = "FIX.4.2"
SOH = "\x01"
TRAILER_BYTES = len("10=000\x01")
MAX_GARBLED = 100  # pieces in one read, since each takes far longer than a good frame

_START = b"8=FIX"
_HEAD = re.compile(rb"8=FIX[^\x01|]{0,12}\x019=(\d{1,18})\x01(?=35=)")
_LENGTH = re.compile(rb"8=FIX[^\x01|]{0,12}\x019=(\d{1,30})")  # judged as it comes, whatever follows
_UNFINISHED_HEAD = re.compile(rb"8=FIX[^\x01|]{0,12}(\x01(9(=(\d{1,18}(\x01(35?)?)?)?)?)?)?")
_TRAILER = re.compile(rb"\x0110=(\d{3})\x01")
_TRAILERS = [b"10=%03d\x01" % total for total in range(256)]
_HEAD_BYTES = len("8=FIX.4.2|9=123|35=")
#: The size of the whole frame, by each head of that length. Most frames are thus spared the pattern.
_SIZES = {
    b"8=FIX.4.%d\x019=%d\x0135=" % (minor, length): _HEAD_BYTES - len("35=") + length + TRAILER_BYTES
    for minor in (2, 4)
    for length in range(100, 1000)
}


class Garbled(NamedTuple):
    """Bytes that are no frame. After a `fatal` fault the stream cannot be trusted again."""

    data: bytes
    why: str
    fatal: bool = False


def checksum(data: bytes) -> int:
    """The sum of the bytes, modulo 256.

    The low half of Adler-32, which runs in C, is that sum modulo 65,521. No 256 bytes reach that, nor do 512
    of ASCII.
    """
    if len(data) <= 512 and data.isascii():
        return adler32(data, 0) & 255
    return sum(adler32(data[at : at + 256], 0) for at in range(0, len(data), 256)) & 255


def frame(body: str, version: str = BEGIN_STRING) -> bytes:
    """`body` runs from MsgType to the SOH before the checksum."""
    data = f"8={version}\x019={len(body)}\x01{body}".encode("latin-1", "replace")
    return data + _TRAILERS[checksum(data)]


def body_of(data: bytes) -> str:
    """The reverse of `frame`."""
    return data[data.index(b"\x0135=") + 1 : -TRAILER_BYTES].decode("latin-1")


def version_of(data: bytes) -> str:
    return data[2 : data.index(b"\x01")].decode("latin-1")


def clean(text: str) -> str:
    """Text from elsewhere, made fit to be a field's value."""
    return text.replace(SOH, " ")


def text_field(text: str) -> str:
    return f"58={clean(text)}\x01"


class Framer:
    """Holds at most one unfinished frame, of at most `limit` bytes."""

    def __init__(self, limit: int) -> None:
        self._limit = limit
        self._rest = bytearray()
        self._wanted = 0  # the length of the unfinished frame, so that a trickle is not read over and over

    @property
    def held_bytes(self) -> int:
        return len(self._rest)

    def feed(self, data: bytes) -> list[bytes | Garbled]:
        if self._rest:
            self._rest += data
            if len(self._rest) < self._wanted:
                return []
            data = bytes(self._rest)
        found: list[bytes | Garbled] = []
        start, size, patience, self._wanted = 0, len(data), MAX_GARBLED, 0
        while start < size:
            if length := _SIZES.get(data[start : start + _HEAD_BYTES]) or _size_at(data, start):
                if length > self._limit:
                    found.append(self._too_long(data, start))
                    start = size
                    break
                if start + length > size:
                    self._wanted = length
                    break
                whole = data[start : start + length]
                summed = whole[:-TRAILER_BYTES]
                if summed[-1] == 1 and whole.endswith(_TRAILERS[checksum(summed)]):
                    found.append(whole)
                    start += length
                    continue
                garbled = _bad_trailer(data, start, start + len(summed))
            elif (given := _LENGTH.match(data, start)) and int(given[1]) > self._limit:
                garbled, patience = self._too_long(data, start), 1
            elif _START.startswith(data[start : start + 6]) or _UNFINISHED_HEAD.fullmatch(data, start):
                break
            else:
                garbled = _bad_head(data, start)
            patience -= 1
            found.append(garbled if patience else garbled._replace(fatal=True))
            start = start + len(garbled.data) if patience else size
        if start < size or self._rest:
            self._rest = bytearray(data[start:])
        return found

    def _too_long(self, data: bytes, start: int) -> Garbled:
        head = _HEAD.match(data, start) or _LENGTH.match(data, start)
        assert head
        why = (
            f"BodyLength (9) is {int(head[1]):,}, and a message may have {self._limit:,} bytes;"
            " send less, or raise limits.fix_message_bytes"
        )
        return Garbled(head[0], why, fatal=True)


def _size_at(data: bytes, start: int) -> int:
    """That of the whole frame, or 0 if no sound head is there."""
    head = _HEAD.match(data, start)
    return len(head[0]) + int(head[1]) + TRAILER_BYTES if head else 0


def _bad_trailer(data: bytes, start: int, trailer: int) -> Garbled:
    if given := _TRAILER.match(data, trailer - 1):
        why = (
            f"CheckSum (10) is {given[1].decode()}, but the bytes sum to {checksum(data[start:trailer]):03d}"
        )
        return Garbled(data[start : given.end()], why)
    return Garbled(
        _up_to_next_frame(data, start),
        "there is no three-digit CheckSum (10) where BodyLength (9) says that the body ends;"
        " count from the 3 of 35= through the SOH before 10=",
    )


def _bad_head(data: bytes, start: int) -> Garbled:
    skipped = _up_to_next_frame(data, start)
    if skipped.startswith(b"\x16\x03"):
        return Garbled(skipped, "this looks like TLS, which is not switched on here; see the [tls] settings")
    if skipped.startswith((b"8=FIX.4.2|", b"8=FIX.4.4|")):
        return Garbled(skipped, "fields are separated by the byte 0x01 (SOH); '|' only stands for it in logs")
    return Garbled(skipped, "a message starts with 8=FIX.4.2, BodyLength (9) and MsgType (35), in that order")


def _up_to_next_frame(data: bytes, start: int) -> bytes:
    end = data.find(_START, start + 1)
    if end < 0:  # the last few bytes may be the first of the next frame
        tail = range(max(start + 1, len(data) - len(_START)), len(data) + 1)
        end = next(at for at in tail if _START.startswith(data[at:]))
    return data[start:end]

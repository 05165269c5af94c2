"""Takes the passwords out of a frame, sound or not, before anything keeps or shows it."""

import re

_SECRET = re.compile(rb"[\x01|](?:95=(\d{1,9})\x01)?(?:554|96|925)=")
_NEXT_FIELD = re.compile(rb"\x01\d+=|\x01?\Z")


def masked(frame: bytes) -> bytes:
    shown, at = [], 0
    while secret := _SECRET.search(frame, at):
        shown.append(frame[at : secret.end()] + b"***")
        end = _NEXT_FIELD.search(frame, secret.end() + int(secret[1] or 0))
        at = end.start() if end else len(frame)
    return b"".join(shown) + frame[at:]

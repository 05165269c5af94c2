"""What `certify` shows in the console."""

from typing import Literal

from msgspec import Struct


class CaseRow(Struct, frozen=True):
    name: str
    state: Literal["waiting", "running", "passed", "failed", "skipped", "timed_out"]
    detail: str = ""


class Certification(Struct, frozen=True):
    """A run so far. Operators see it, and so does `firm`, the one being tested."""

    plan: str
    firm: str | None
    prompt: str
    tests: list[CaseRow]

"""The settings that are compared. The first is the baseline, which the others are held against."""

from collections.abc import Sequence
from functools import reduce
from itertools import product
from math import prod
from pathlib import Path
from typing import NamedTuple

from exchange_sim.model.errors import InputError, quoted
from exchange_sim.settings.layers import Document, merge
from exchange_sim.settings.loading import read_assignment, read_file

MAX_VARIANTS = 256


class Variant(NamedTuple):
    name: str
    layer: Document


def make_variants(singles: Sequence[str], sweeps: Sequence[str]) -> list[Variant]:
    """Each single is a settings file or KEY=VALUE. The sweeps, each KEY=A,B,C, give every combination."""
    if not singles and not sweeps:
        return [
            Variant(f"Protection {state}", {"rules": {"wide_market": {"enabled": state == "on"}}})
            for state in ("off", "on")
        ]
    variants = [_single(each) for each in singles]
    axes = [_axis(each) for each in sweeps]
    if (count := len(singles) + prod(map(len, axes)) * bool(axes)) > MAX_VARIANTS:
        raise InputError(f"that makes {count:,} variants, and {MAX_VARIANTS} is the most")
    for point in product(*axes) if axes else ():
        layers = [each.layer for each in point]
        variants.append(Variant(", ".join(each.name for each in point), reduce(merge, layers)))
    names = [each.name for each in variants]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"the variant {quoted(twice)} is named twice")
    return variants if len(variants) > 1 else [Variant("Unchanged", {}), *variants]


def _single(text: str) -> Variant:
    if text.lower().endswith(".toml") or "=" not in text:
        return Variant(text, read_file(Path(text)))
    return _assignment("--variant", text)


def _axis(text: str) -> list[Variant]:
    key, _, values = text.partition("=")
    if "[" in values or not all(each.strip() for each in values.split(",")):
        raise InputError(
            f"--sweep {quoted(text)}: write KEY=A,B,C, like rules.wide_market.pause=250ms,500ms,1s; "
            "a table by price goes in a file for --variant"
        )
    return [_assignment("--sweep", f"{key.strip()}={value.strip()}") for value in values.split(",")]


def _assignment(flag: str, text: str) -> Variant:
    try:
        return Variant(text.removeprefix("rules."), read_assignment(text))
    except InputError as error:
        raise InputError(str(error).replace("--set", flag, 1)) from None

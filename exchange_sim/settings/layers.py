"""Puts settings documents over one another.

From weakest to strongest: the profile's rules, its classes, then each further layer's rules and
its classes. So a user's `[rules]` reaches a class even where the profile gives that class its own.
"""

import tomllib
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import Any

import msgspec

from exchange_sim.model.codec import plain
from exchange_sim.model.errors import FieldError, InputError, KeyPath, quoted
from exchange_sim.model.symbols import ROOT, parse_symbol
from exchange_sim.model.typed import read_as, read_part
from exchange_sim.settings.rules import Listing, Rules
from exchange_sim.settings.settings import Settings, Venue
from exchange_sim.settings.shipped import shipped

Document = dict[str, Any]


def merge(under: Mapping[str, Any], over: Mapping[str, Any]) -> Document:
    """Mappings are merged key by key. Anything else, a table by price included, is replaced whole."""
    merged = dict(under)
    for key, value in over.items():
        both = isinstance(value, dict) and isinstance(merged.get(key), dict)
        merged[key] = merge(merged[key], value) if both else value
    return merged


def check_layer(document: Mapping[str, Any]) -> Document:
    """Check one layer on its own, so that a fault is reported where it was written."""
    layer = dict(document)
    listing = read_part(Listing, layer.pop("listing"), ("listing",)) if "listing" in layer else None
    read_part(Settings, layer)
    if listing:
        layer = merge({"rules": {"listing": listing}}, layer)
    for root in layer.get("classes", {}):
        if not ROOT.fullmatch(root.upper()):
            raise FieldError(("classes", root), f"{quoted(root)} is not a class: use 1 to 6 letters or digits")
    for index, symbol in enumerate(layer.get("series", [])):
        try:
            parse_symbol(str(symbol))
        except InputError as error:
            raise FieldError(("series", index), str(error)) from None
    return layer


def build(layers: Iterable[Document], venue: str | None = None) -> Settings:
    """The settings that checked layers give over a venue's profile."""
    layers = list(layers)
    named = [layer["venue"] for layer in layers if "venue" in layer]
    venue = read_part(Venue, venue or (named[-1] if named else "edgx"), ("venue",))
    return _build(venue, msgspec.json.encode(plain(layers)))


def changed_rules(rules: Rules, changes: Mapping[str, Any], path: KeyPath = ("rules",)) -> Rules:
    read_part(Rules, dict(changes), path)
    return read_as(Rules, merge(plain(rules), changes), path)


@cache
def _profile(name: str) -> Document:
    return tomllib.loads((shipped("config") / f"{name}.toml").read_text("utf-8"), parse_float=str)


@lru_cache(maxsize=256)  # a folder of scenarios asks for the same few over and over
def _build(venue: str, layers: bytes) -> Settings:
    rules: Document = {}
    classes: dict[str, Document] = {}
    rest: Document = {}
    for layer in (merge(_profile("common"), _profile(venue)), *msgspec.json.decode(layers)):
        general = layer.get("rules", {})
        rules = merge(rules, general)
        classes = {root: merge(own, general) for root, own in classes.items()}
        for root, own in layer.get("classes", {}).items():
            classes[root.upper()] = merge(classes.get(root.upper(), rules), own)
        rest = merge(rest, layer)
    defaults = rest.get("firm_defaults", {})
    firms = {name: merge(defaults, own) for name, own in rest.get("firms", {}).items()}
    settings = read_as(Settings, rest | {"venue": venue, "rules": rules, "classes": classes, "firms": firms})
    _check_classes_are_known(settings)
    return settings


def _check_classes_are_known(settings: Settings) -> None:
    wanted: list[tuple[KeyPath, str]] = [
        (("series", index), parse_symbol(symbol).root) for index, symbol in enumerate(settings.series)
    ]
    owners = {("firms", name): firm for name, firm in settings.firms.items()}
    for path, firm in {("firm_defaults",): settings.firm_defaults, **owners}.items():
        wanted += [((*path, "risk", n), each.symbol.upper()) for n, each in enumerate(firm.risk) if each.symbol]
    for path, root in wanted:
        if root not in settings.classes:
            raise FieldError(path, f"the class {root} is not configured; add [classes.{root}]")

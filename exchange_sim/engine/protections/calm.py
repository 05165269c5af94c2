"""Bounds within which no protection can touch a plain limit order, so that it need not be put to each.

They are the least figures of the rules' own tables, whatever the price.
"""

from msgspec import Struct

from exchange_sim.settings.rules import Rules


class Calm(Struct, frozen=True, gc=False):
    #: A market narrower than this is not wide.
    width: int
    #: A limit this far through the contra side is within the drill-through price, and is no fat finger.
    reach: int


def calm_for(rules: Rules) -> Calm:
    reach = min(rules.drill_through.buffer.figures)
    if rules.fat_finger.enabled:
        table = rules.fat_finger.buffer
        for lowest, amount in zip([0, *table.bounds], table.figures, strict=True):
            reach = min(reach, amount if isinstance(amount, int) else amount.of(lowest))
    return Calm(min(rules.wide_market.width.figures), reach)

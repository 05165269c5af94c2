"""Turn every price about 50.00 and swap buys with sells, and the events turn with them.

What the rules treat unevenly is kept out: tables by price, a missing side, and the two sides of one quote.
"""

from decimal import Decimal
from random import Random

import pytest
from msgspec.structs import asdict, replace

from exchange_sim.engine.engine import Engine
from exchange_sim.model import commands
from exchange_sim.model.commands import Sender
from exchange_sim.model.prices import Price
from exchange_sim.settings.layers import build
from exchange_sim.settings.settings import VENUES
from tests.engine.audit import attempt
from tests.engine.flows import START, Flow
from tests.support import SYMBOL

FLAT = {
    "drill_through": {"buffer": "0.10"},
    "wide_market": {"enabled": True, "width": "0.70", "benchmark_buffer": "0.40"},
    "market_width": {"min": "1.50", "max": "1.50"},
    "fat_finger": {"buffer": "0.75"},
    "quote_cross": {"min": "0.20", "max": "0.20"},
    "opening": {"width": "0.80"},
    "halts": {"cancel_orders": False},
}
ACTS = {"order": 30, "instructed_order": 20, "quote": 10, "away_quote": 6, "wait": 10, "replace": 8}
ACTS |= {"cancel": 8, "away_trade": 3, "halt": 1}
SWAPS = {"buy": "sell", "sell": "buy", "bid": "ask", "ask": "bid"}


class EvenFlow(Flow):
    def price(self, lean=0):
        """In steps of 0.04, so that no opening is a tie between two ticks, which goes to the lower."""
        return Price(Decimal((5000 + lean) // 4 + self.random.randint(-12, 12)) * 4 / 100)

    def two_sides(self):
        """A firm keeps to one side, since a quote's bid is always handled before its offer."""
        name, lean = ("bid", -30) if self.firm in ("ALICE", "MM1") else ("ask", 30)
        return {name: self.price(lean), f"{name}_qty": self.qty()}

    def away_quote(self):
        yield commands.AwayQuote(self.symbol, self.firm, **self.two_sides())

    def take(self, act):
        """Only buys are held short: when both sides move at once, the bids go first."""
        for command, sender in super().take(act):
            for each in getattr(command, "quotes", [command]):
                if getattr(each, "side", None) == "sell" or (each.type == "quote" and each.ask):
                    each.on_lock = "cancel"
            yield command, sender


def turned(price):
    return price and Price(100 - price)


def mirror(command):
    match command:
        case commands.Order():
            side = SWAPS[command.side]
            return replace(command, side=side, price=turned(command.price), stop=turned(command.stop))
        case commands.Replace():
            return replace(command, price=turned(command.price), stop=turned(command.stop))
        case commands.AwayTrade():
            return replace(command, price=turned(command.price))
        case commands.Quote() | commands.AwayQuote():
            sides = {"bid": turned(command.ask), "bid_qty": command.ask_qty}
            return replace(command, **sides, ask=turned(command.bid), ask_qty=command.bid_qty)
        case commands.BulkQuote():
            return commands.BulkQuote([mirror(each) for each in command.quotes])
    return command


def facts(event, *, in_the_mirror=False):
    fields = {name: value for name, value in asdict(event).items() if name not in ("text", "why")}
    if in_the_mirror:
        for name, value in fields.items():
            fields[name] = turned(value) if isinstance(value, Decimal) else SWAPS.get(value, value)
    return event.type, fields


@pytest.mark.parametrize("venue", VENUES)
def test_sells_mirror_buys(venue):
    plain, other = (Engine(build([{"rules": FLAT}], venue), START, "always") for _ in range(2))
    backstop = commands.AwayQuote(SYMBOL, "FAR", Price("48.80"), 10**9, Price("51.20"), 10**9)
    for engine in (plain, other):
        engine.apply(backstop, Sender("FEED"), START)
    flow, reasons = EvenFlow(Random(VENUES.index(venue)), START, {SYMBOL: 5000}), set()
    for act in flow.random.choices(list(ACTS), ACTS.values(), k=1500):
        for command, sender in flow.take(act):
            command = commands.Tick() if command.type == "advance" else command
            events, _ = attempt(plain, command, sender, flow.now)
            mirrored, _ = attempt(other, mirror(command), sender, flow.now)
            assert [facts(each) for each in events] == [facts(each, in_the_mirror=True) for each in mirrored]
            reasons |= {getattr(each, "reason", None) for each in events}
    assert {"wide_market", "drill_through", "joined", "followed_quote", "price_adjust"} <= reasons

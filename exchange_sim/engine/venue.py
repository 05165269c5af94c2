"""All the state of one exchange: its classes, listed series and firms."""

from datetime import datetime

from exchange_sim.engine.calendar import session_at
from exchange_sim.engine.firm import ALL, Firm
from exchange_sim.engine.refusal import Refusal
from exchange_sim.engine.risk.monitor import Monitor
from exchange_sim.engine.series import OptionClass, Series
from exchange_sim.engine.tape import Tape
from exchange_sim.model.errors import InputError, unknown
from exchange_sim.model.symbols import Option, parse_scope, parse_symbol, root_of
from exchange_sim.settings.rules import Rules
from exchange_sim.settings.settings import Settings, TradingHours


class Venue:
    def __init__(self, settings: Settings, now: datetime, hours: TradingHours) -> None:
        self.hours = hours
        self.tape = Tape(settings, now)
        self.follow(settings)
        self.classes: dict[str, OptionClass] = {}
        self.series: dict[str, Series] = {}
        self.firms: dict[str, Firm] = {}

    def follow(self, settings: Settings) -> None:
        self.settings = settings
        self.max_open_orders = settings.limits.open_orders
        self.tape.cite = settings.cite

    def populate(self) -> None:
        """Add the classes and series of the settings that are not there yet."""
        for root, rules in self.settings.classes.items():
            if root not in self.classes:
                self.add_class(root, rules)
        for option in map(parse_symbol, self.settings.series):
            if option.symbol not in self.series and option.expiry >= self.classes[option.root].session.day:
                self.add_series(option)

    def add_class(self, root: str, rules: Rules) -> OptionClass:
        now = self.tape.now
        added = self.classes[root] = OptionClass(root, rules, session_at(now, rules.hours, self.hours), now)
        added.bell = self.tape.timers.set(added.session.next_bell(now), added)
        return added

    def add_series(self, option: Option) -> Series:
        option_class = self.classes[option.root]
        added = Series(option, option_class, self.tape)
        self.series[added.symbol] = option_class.series[added.symbol] = added
        return added

    def firm(self, name: str) -> Firm:
        if (found := self.firms.get(name)) is None:
            if len(self.firms) >= (most := self.settings.limits.firms):
                raise InputError(f"the exchange has seen {most:,} firms already (limits.firms)")
            found = self.firms[name] = Firm(name, self.settings.limits_of(name))
            found.monitors = self.monitors_of(name)
        return found

    def monitors_of(self, firm: str) -> list[Monitor]:
        return [Monitor((each.symbol or ALL).upper(), each) for each in self.settings.limits_of(firm).risk]

    # Finding what a command names

    def option_class(self, root: str) -> OptionClass:
        if (found := self.classes.get(root)) is None:
            raise InputError(f"symbol: {unknown('class', root, self.classes)}")
        return found

    def class_named(self, symbol: str) -> OptionClass:
        """For commands that take a class and never a series."""
        if (root := root_of(scope := parse_scope(symbol))) != scope:
            raise InputError(f"symbol: this takes a class, such as {root}, and not a series")
        return self.option_class(root)

    def series_named(self, symbol: str, *, by_operator: bool = False) -> Series:
        """The series, which is listed now if this is its first use."""
        if found := self.series.get(symbol) or self.series.get((option := parse_symbol(symbol)).symbol):
            return found
        option_class = self.option_class(option.root)
        if option.expiry < option_class.session.day:
            raise InputError(f"{option.symbol} expired on {option.expiry}")
        if option_class.rules.listing == "configured" and not by_operator:
            raise InputError(f"{option.symbol} is not listed; add it to series, or send list_series")
        if len(self.series) >= (most := self.settings.limits.series):
            raise InputError(f"{option.symbol} cannot be listed: limits.series is {most:,}, and is reached")
        return self.add_series(option)

    def series_to_trade(self, symbol: str) -> Series:
        try:
            return self.series_named(symbol)
        except InputError as error:
            raise Refusal("unknown_symbol", str(error).removeprefix("symbol: ")) from None

    def scope(self, symbol: str) -> tuple[OptionClass | None, list[Series]]:
        """A class with its series, or one series alone."""
        if root_of(scope := parse_scope(symbol)) != scope:
            return None, [self.series_named(scope)]
        option_class = self.option_class(scope)
        return option_class, list(option_class.series.values())

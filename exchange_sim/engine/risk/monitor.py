"""The risk monitor: contracts, notional or executions, over a rolling interval or the day.

The trade that reaches a limit stands. The firm's orders and quotes in that scope are then cancelled,
and new ones rejected until it resets.
"""

from collections import deque
from datetime import datetime
from decimal import Decimal
from typing import Literal

from exchange_sim.engine.firm import ALL, Firm
from exchange_sim.engine.lifecycle import cancel
from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.tape import Tape
from exchange_sim.model.events import Risk
from exchange_sim.model.times import market_day
from exchange_sim.settings.firms import RiskLimit


class Monitor:
    def __init__(self, scope: str, limit: RiskLimit) -> None:
        self.scope = scope
        self.limit = limit
        self.clear()

    def clear(self) -> None:
        #: Time, contracts and notional. For a daily limit only the latest is kept, for its date.
        self.fills: deque[tuple[datetime, int, Decimal]] = deque(maxlen=None if self.limit.interval else 1)
        self.contracts = self.executions = 0
        self.notional = Decimal(0)

    def add(self, now: datetime, qty: int, notional: Decimal) -> None:
        if interval := self.limit.interval:
            while self.fills and self.fills[0][0] <= now - interval:
                _, old_qty, old_notional = self.fills.popleft()
                self._total(-1, old_qty, old_notional)
        elif self.fills and market_day(self.fills[0][0]) != market_day(now):
            self.clear()
        self.fills.append((now, qty, notional))
        self._total(1, qty, notional)

    def breach(self) -> str | None:
        for name in ("contracts", "notional", "executions"):
            total, most = getattr(self, name), getattr(self.limit, name)
            if most is not None and total >= most:
                span = f"in {self.limit.interval}" if self.limit.interval else "today"
                scope = self.scope or "all classes"
                return f"{name} {span} in {scope} came to {total:,}, and the limit is {most:,}"
        return None

    def _total(self, sign: int, qty: int, notional: Decimal) -> None:
        self.executions += sign
        self.contracts += sign * qty
        self.notional += sign * notional


def count(order: LiveOrder, price: Decimal, qty: int) -> None:
    series = order.side.series
    for monitor in order.firm.monitors:
        if monitor.scope in (ALL, series.option.root):
            monitor.add(series.tape.now, qty, price * qty)
            series.tape.at_risk[order.firm] = None


def enforce(tape: Tape) -> None:
    """Act on the limits that the fills since the last call have reached."""
    firms, tape.at_risk = tape.at_risk, {}
    for firm in firms:
        for monitor in firm.monitors:
            if monitor.scope not in firm.blocks and (breach := monitor.breach()):
                _trip(tape, firm, monitor.scope, f"Risk limit reached: {breach}.")


def _trip(tape: Tape, firm: Firm, scope: str, text: str) -> None:
    reason: Literal["firm_risk", "class_risk"] = "firm_risk" if scope == ALL else "class_risk"
    firm.block(scope, reason)
    tape.emit(Risk, firm.name, scope or None, "tripped", text)
    for order in firm.live(scope):
        cancel(order, reason, text)

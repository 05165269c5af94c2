"""What a trade does to its orders, and what it prints."""

from decimal import Decimal

from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.state.series import Series
from exchange_sim.engine.trading import reserve, risk_monitor
from exchange_sim.engine.trading.lifecycle import retire
from exchange_sim.model.events import Filled, Liquidity, Trade


def fill(order: LiveOrder, price: Decimal, qty: int, liquidity: Liquidity) -> Filled:
    """One side of the trade that the next `print_trade` completes."""
    side = order.side
    series = side.series
    sequencer = series.sequencer
    order.leaves = leaves = order.leaves - qty
    sequencer.seq = seq = sequencer.seq + 1
    # fmt: off
    filled = Filled(
        sequencer.now, seq, order.firm.name, order.id, order.order_id, series.symbol,
        seq, sequencer.trade_id + 1, side.name, price, qty, leaves, liquidity,
    )
    # fmt: on
    sequencer.events.append(filled)
    if sequencer.depth is not None:
        sequencer.depth.fill(order, filled)
    if order.firm.monitors:
        risk_monitor.count(order, price, qty)
    if not leaves:
        retire(order)
    elif order.level is not None:
        if qty < order.shown:
            side.resize(order, order.level, order.shown - qty)
        else:
            reserve.refill(order, order.level)
            filled.refilled = order.terms.efid is not None
    return filled


def tell_contra(filled: Filled, order: LiveOrder, contra: LiveOrder) -> None:
    """An order that names its EFID is told the other side's."""
    if order.terms.efid:
        filled.contra_efid = contra.terms.efid or contra.firm.efid
        filled.contra_capacity = contra.capacity


def print_trade(series: Series, units: int, price: Decimal, qty: int, fills: tuple[Filled, ...]) -> None:
    """A trade with fewer than two fills took place on another exchange."""
    sequencer = series.sequencer
    sequencer.trade_id += 1
    sequencer.seq = seq = sequencer.seq + 1
    sequencer.events.append(
        Trade(sequencer.now, seq, series.symbol, price, qty, len(fills) < 2, sequencer.trade_id)
    )
    if fills:
        sequencer.trades.append(fills)
        if sequencer.depth is not None:
            sequencer.depth.end_trade(fills[0])
    if series.state != "closed":  # a late print belongs to no trading day
        series.last_sale = units
    if series.is_busy:
        series.note_for_stops(units)

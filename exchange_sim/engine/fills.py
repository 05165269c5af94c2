"""What a trade does to its orders, and what it prints."""

from decimal import Decimal

from exchange_sim.engine.instructions import reserve
from exchange_sim.engine.lifecycle import retire
from exchange_sim.engine.order import LiveOrder
from exchange_sim.engine.risk import monitor
from exchange_sim.engine.series import Series
from exchange_sim.model.events import Filled, Liquidity, Trade


def fill(order: LiveOrder, price: Decimal, qty: int, liquidity: Liquidity) -> Filled:
    """One side of the trade that the next `print_trade` completes."""
    side = order.side
    series = side.series
    tape = series.tape
    order.leaves = leaves = order.leaves - qty
    tape.seq = seq = tape.seq + 1
    # fmt: off
    filled = Filled(
        tape.now, seq, order.firm.name, order.id, order.order_id, series.symbol,
        seq, tape.trade_id + 1, side.name, price, qty, leaves, liquidity,
    )
    # fmt: on
    tape.events.append(filled)
    if order.firm.monitors:
        monitor.count(order, price, qty)
    if not leaves:
        retire(order)
    elif order.level is not None:
        if qty < order.shown:
            side.resize(order, order.level, order.shown - qty)
        else:
            reserve.refill(order, order.level)
    return filled


def print_trade(series: Series, units: int, price: Decimal, qty: int, fills: tuple[Filled, ...]) -> None:
    """A trade with fewer than two fills took place on another exchange."""
    tape = series.tape
    tape.trade_id += 1
    tape.seq = seq = tape.seq + 1
    tape.events.append(Trade(tape.now, seq, series.symbol, price, qty, len(fills) < 2, tape.trade_id))
    if fills:
        tape.trades.append(fills)
    if series.state != "closed":  # a late print belongs to no trading day
        series.last_sale = units
    if series.is_busy:
        series.note_for_stops(units)

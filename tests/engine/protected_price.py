"""The protected price, worked out a second time from docs/rules.md, in plain prices and side by side."""

from decimal import Decimal
from math import ceil, floor

TICKS = {"penny": ("0.01", "0.05"), "penny_all": ("0.01", "0.01"), "standard": ("0.05", "0.10")}


def look_up(table, price):
    return Decimal(table.at(int(price * 10_000))) / 10_000


def on_tick(rules, price, rounding):
    small, large = map(Decimal, TICKS[rules.ticks])
    tick = small if price < 3 else large
    return max(rounding(price / tick) * tick, small)


def drill_through_price(rules, side, bid, ask):
    buffer = rules.drill_through.buffer
    if side == "buy":
        return ask and on_tick(rules, ask + look_up(buffer, ask), ceil)
    return bid and on_tick(rules, bid - look_up(buffer, bid), floor)


def benchmark(rules, order, bid, ask, last_sale):
    """None if the market is not wide, or the order is not eligible."""
    wide, bid = rules.wide_market, bid or Decimal(0)
    width, buffer = look_up(wide.width, bid), look_up(wide.benchmark_buffer, bid)
    if not wide.enabled or order.capacity in "MN" or (ask and ask - bid < width):
        return None
    far, share = ask or bid + width, wide.eligibility.at(int(bid * 10_000))
    across = (far - bid) * share.numerator / share.denominator
    prices = [(bid + ask) / 2] if ask else []
    if order.side == "buy":
        prices += [bid + buffer, last_sale] if last_sale and last_sale >= bid else [bid + buffer]
        return on_tick(rules, min(prices), floor) if not order.price or order.price > bid + across else None
    prices.append(ask - buffer if ask else bid + width)
    if last_sale and (not ask or last_sale <= ask):
        prices.append(last_sale)
    return on_tick(rules, max(prices), ceil) if not order.price or order.price < far - across else None


def protected_price(rules, order, bid, ask, last_sale, running, near_the_close):
    """The price and the reason that goes with it. `running` is the drill-through's price on its side."""
    if not order.price and order.side == "sell" and not bid and ask and ask <= Decimal("0.50"):
        return None, "no_bid"
    if order.iso:
        return None, "limit"
    if order.tif not in ("ioc", "fok") and (order.price or rules.drill_through.market_orders_iterate):
        if running:
            return running, "joined"
        if not near_the_close and (price := benchmark(rules, order, bid, ask, last_sale)):
            return price, "wide_market"
    return drill_through_price(rules, order.side, bid, ask), "drill_through"

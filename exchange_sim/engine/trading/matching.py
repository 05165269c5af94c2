"""An incoming order takes what it reaches: at each price this book first, then the away quotes."""

from collections import OrderedDict

from exchange_sim.engine.state.book import Level
from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.trading import contingent, match_prevention, risk_monitor, trade_limit, unseen
from exchange_sim.engine.trading.allocation import ALLOCATIONS, Shares, share_level
from exchange_sim.engine.trading.fills import fill, print_trade, tell_contra
from exchange_sim.model.prices import to_price

#: A dict is small and quick, but unlike an OrderedDict a long one gets slow as it empties from the front.
#: Its bytes tell that better than its length, which leaves out the holes.
LONG_QUEUE_BYTES = 50_000


def match(incoming: LiveOrder, reach: int, *, in_one_piece: bool = False, may_route: bool = True) -> None:
    """Trade up to the rank `reach`. With `in_one_piece`, risk limits wait until the caller enforces them."""
    if incoming.terms.routing == "post_only":
        return
    contra = incoming.side.contra
    whole = all_or_none_for(incoming, reach) if contra.series.all_or_none else None
    while incoming.leaves:
        if whole and _take_whole(incoming, whole, reach, in_one_piece):
            continue
        if contra.unseen and _take_unseen(incoming, reach, in_one_piece):
            continue
        if (market := incoming.terms.route_to) and may_route and _is_directed_now(incoming, market, reach):
            _route(incoming, market)
        elif contra.best >= contra.away_best or (incoming.terms.iso and sweeps(incoming)):
            if reach + contra.best < 0 or not take_level(incoming, contra.levels[contra.best], in_one_piece):
                return
        elif reach + contra.away_best >= 0 and may_route and routes(incoming):
            _route(incoming)
        else:
            return


def routes(order: LiveOrder) -> bool:
    return (
        order.terms.routing == "route"
        and not order.terms.iso
        and order.tif != "fok"
        and order.terms.min_qty is None
    )


def sweeps(order: LiveOrder) -> bool:
    """An ISO's sender took the away quotes as they were when it was sent, and none that came later."""
    return order.side.sequencer.sweep is order


def avoids_market_makers(order: LiveOrder) -> bool:
    return order.is_quote and not order.side.series.rules.quotes.take_market_makers


def all_or_none_for(incoming: LiveOrder, reach: int) -> list[tuple[int, LiveOrder]]:
    return contingent.within(incoming, reach, "M" if avoids_market_makers(incoming) else "")


def _take_whole(
    incoming: LiveOrder, waiting: list[tuple[int, LiveOrder]], reach: int, in_one_piece: bool
) -> bool:
    """An all-or-none order is last at its price, and is passed over if too little is left for it."""
    contra = incoming.side.contra
    slid = unseen.levels_for(incoming, reach) if contra.unseen else None
    ahead = max(contra.best, slid[0].rank) if slid else contra.best
    while waiting and waiting[-1][0] > ahead and (waiting[-1][0] >= contra.away_best or sweeps(incoming)):
        rank, resting = waiting.pop()
        if 0 < resting.leaves <= incoming.leaves:
            level = Level(rank, {resting.order_id: resting})
            _fill_shares(incoming, [(resting, resting.leaves)], level, in_one_piece)
            return True
    return False


def _take_unseen(incoming: LiveOrder, reach: int, in_one_piece: bool) -> bool:
    """At one price, what is displayed comes first."""
    contra = incoming.side.contra
    for level in unseen.levels_for(incoming, reach):
        if level.rank <= contra.best or (level.rank < contra.away_best and not sweeps(incoming)):
            break
        if take_level(incoming, level, in_one_piece):
            return True
    return False


def take_level(incoming: LiveOrder, level: Level, in_one_piece: bool = False) -> bool:
    """Take what is displayed at one price. False if there is nothing there that it may take."""
    series = incoming.side.series
    allocation, began = series.rules.allocation, series.sequencer.seq
    leaving_out = "M" if incoming.is_quote and avoids_market_makers(incoming) else ""
    if series.sequencer.trades_by and not leaving_out and trade_limit.left_for(incoming) <= 0:
        trade_limit.stop(incoming)  # before the work of sharing
        return False
    if type(level.orders) is dict and level.orders.__sizeof__() > LONG_QUEUE_BYTES:
        level.orders = OrderedDict(level.orders)
    if not (shares := share_level(level, allocation, incoming.leaves, leaving_out)):
        return False
    while not _fill_shares(incoming, shares, level, in_one_piece) and incoming.leaves:
        # A reserve that has been refilled meanwhile waits for the next round.
        rest = (each for each in level.orders.values() if each.leaves and each.stamp <= began)
        shares = ALLOCATIONS[allocation](
            (each for each in rest if each.capacity != leaving_out), incoming.leaves
        )
    return True


def _fill_shares(incoming: LiveOrder, shares: Shares, level: Level, in_one_piece: bool) -> bool:
    """False if match prevention or a risk limit broke in, so that the rest must be shared anew."""
    series, units, is_whole = incoming.side.series, abs(level.rank), True
    sequencer, firm, terms = series.sequencer, incoming.firm, incoming.terms
    price, most_trades = to_price(units), sequencer.most_trades[firm.is_operator]
    for resting, share in shares:
        if not (incoming.leaves and resting.leaves):  # a risk limit has tripped since the shares were made
            is_whole = False
            continue
        sequencer.trades_by[firm] = count = sequencer.trades_by.get(firm, 0) + 1
        if count > most_trades:
            trade_limit.stop(incoming)
            return False
        if terms.prevent_match is not None and match_prevention.forbids(incoming, resting):
            trade_limit.count_looks(incoming, len(level.orders))
            match_prevention.prevent(incoming, resting)
            return False
        fills = fill(resting, price, share, "added"), fill(incoming, price, share, "removed")
        if terms.efid is not None or resting.terms.efid is not None:
            tell_contra(fills[0], resting, incoming)
            tell_contra(fills[1], incoming, resting)
        if (auction := resting.auction) is not None:
            fills[0].auction_id = fills[1].auction_id = auction.id
            resting.shown = resting.leaves
        print_trade(series, units, price, share, fills)
        if auction is not None and not resting.leaves:
            unseen.end_auction(auction)
        if sequencer.at_risk and not in_one_piece:
            risk_monitor.enforce(sequencer)
    return is_whole


def _is_directed_now(incoming: LiveOrder, market: str, reach: int) -> bool:
    """This book comes first, and only an ISO may pass a better quote elsewhere."""
    contra = incoming.side.contra
    if market not in contra.away:
        return False
    rank = contra.away[market][0]
    return reach + rank >= 0 and rank > contra.best and (rank == contra.away_best or sweeps(incoming))


def _route(incoming: LiveOrder, market: str | None = None) -> None:
    contra = incoming.side.contra
    market = market or next(name for name, (rank, _) in contra.away.items() if rank == contra.away_best)
    rank, size = contra.away[market]
    qty, price = min(size, incoming.leaves), to_price(rank)
    contra.set_away(market, rank, size - qty)
    print_trade(contra.series, abs(rank), price, qty, (fill(incoming, price, qty, "routed"),))
    risk_monitor.enforce(contra.series.sequencer)

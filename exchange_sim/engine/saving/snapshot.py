"""Saves an engine's whole state, and brings it back to give the same events from there on."""

from collections.abc import Iterator
from datetime import timedelta
from itertools import islice
from operator import attrgetter
from sys import intern

import msgspec

from exchange_sim.engine.rules.table import safe_zone
from exchange_sim.engine.saving import snapshot_format as saved
from exchange_sim.engine.state.book import Side
from exchange_sim.engine.state.drill import Drill
from exchange_sim.engine.state.firm import Firm
from exchange_sim.engine.state.option_class import OptionClass
from exchange_sim.engine.state.order import LiveOrder
from exchange_sim.engine.state.risk_totals import Monitor
from exchange_sim.engine.state.scope import Scope
from exchange_sim.engine.state.series import Series
from exchange_sim.engine.state.step_up import StepUp
from exchange_sim.engine.state.terms import PLAIN, Terms, shared
from exchange_sim.engine.state.venue import Venue
from exchange_sim.engine.trading.lifecycle import park
from exchange_sim.model.codec import plain
from exchange_sim.model.prices import to_price
from exchange_sim.model.symbols import parse_symbol
from exchange_sim.model.typed import read_as
from exchange_sim.settings.firms import RiskLimit
from exchange_sim.settings.layers import changed_rules
from exchange_sim.settings.recorded import recall, record

#: So that a large book is never in memory twice, once as it is and once as it is saved.
ORDERS_AT_A_TIME = 500
_ORDERS = msgspec.msgpack.Decoder(list[saved.SavedOrder])
_TERMS = [name for name in Terms.__struct_fields__ if name != "auction_id"]  # a response never rests
_terms_of = attrgetter(*_TERMS)
_instructions_of = attrgetter(
    *(f"terms.{name}" if name in _TERMS else name for name in saved.SavedInstructions.__struct_fields__)
)


def take(venue: Venue) -> bytes:
    sequencer = venue.sequencer
    state = saved.SavedVenue(
        settings=record(venue.settings),
        hours=venue.hours,
        now=sequencer.now,
        seq=sequencer.seq,
        order_id=sequencer.order_id,
        trade_id=sequencer.trade_id,
        timer_serial=sequencer.timers.serial,
        classes=[_save_class(venue, each) for each in venue.classes.values()],
        firms=[_save_firm(each) for each in venue.firms.values()],
        series=[_save_series(each) for each in venue.series.values()],
        trades=list(sequencer.trades),
        pinned=venue.pinned,
        auction_id=sequencer.auction_id,
        downtime=(sequencer.downtime[0], sequencer.downtime[1]) if sequencer.downtime else None,
    )
    return msgspec.msgpack.encode(state)


def restore(data: bytes) -> Venue:
    """It has the saved settings too. A `restart` command moves it to others."""
    state = msgspec.msgpack.decode(data, type=saved.SavedVenue)
    venue = Venue(recall(state.settings), state.now, state.hours)
    sequencer = venue.sequencer
    sequencer.seq, sequencer.order_id, sequencer.trade_id = state.seq, state.order_id, state.trade_id
    sequencer.timers.serial = state.timer_serial
    sequencer.trades.extend(state.trades)
    venue.pinned = state.pinned
    sequencer.auction_id = state.auction_id
    if state.downtime:
        sequencer.downtime = sequencer.timers.restore(*state.downtime, venue)
    for each_class in state.classes:
        _restore_class(venue, each_class)
    for each_firm in state.firms:
        _restore_firm(venue, each_firm)
    for each_series in state.series:
        _restore_series(venue, each_series)
    sequencer.stirred.clear()
    return venue


def _save_class(venue: Venue, each: OptionClass) -> saved.SavedClass:
    rules = None if each.rules is venue.settings.classes.get(each.root) else plain(each.rules)
    bell = each.bell[0], each.bell[1]
    return saved.SavedClass(
        root=each.root,
        rules=rules,
        trading_day=each.trading_day,
        phase=each.phase,
        bell=bell,
        is_halted=each.is_halted,
        in_limit_state=each.in_limit_state,
        trading_session=each.trading_session,
    )


def _restore_class(venue: Venue, state: saved.SavedClass) -> None:
    settings = venue.settings
    rules = (
        settings.classes[state.root] if state.rules is None else changed_rules(settings.rules, state.rules)
    )
    each = venue.classes[state.root] = OptionClass(
        state.root, rules, safe_zone(rules), state.trading_day, venue.sequencer.now
    )
    each.phase, each.is_halted, each.in_limit_state = state.phase, state.is_halted, state.in_limit_state
    each.trading_session = state.trading_session
    each.bell = venue.sequencer.timers.restore(*state.bell, each)


def _save_firm(firm: Firm) -> saved.SavedFirm:
    monitors = [
        saved.SavedMonitor(
            scope=each.scope.root or "",
            limit=plain(each.limit),
            fills=list(each.fills),
            totals=(each.executions, each.contracts, each.notional),
            is_imposed=each.is_imposed,
        )
        for each in firm.monitors
    ]
    return saved.SavedFirm(
        firm.name, monitors, {}, list(firm.recent), list(firm.blocks.items()), firm.is_operator
    )


def _restore_firm(venue: Venue, state: saved.SavedFirm) -> None:
    firm = venue.firms[state.name] = Firm(state.name, venue.settings.limits_of(state.name))
    firm.recent.extend(state.recent)
    firm.is_operator = state.is_operator
    for root, reason in state.class_blocks.items():
        firm.block(Scope(root or None), reason)
    for scope, reason in state.blocks:
        firm.block(scope, reason)
    for each in state.monitors:
        limit = read_as(RiskLimit, each.limit)
        is_imposed = limit in firm.limits.risk if each.is_imposed is None else each.is_imposed
        firm.monitors.append(monitor := Monitor(limit, is_imposed=is_imposed))
        monitor.fills.extend(each.fills)
        monitor.executions, monitor.contracts, monitor.notional = each.totals


def _save_series(series: Series) -> saved.SavedSeries:
    facts = series.symbol, series.state, series.is_halted, series.last_sale, series.not_open_because
    sides, listed_by = (_save_side(series.bids), _save_side(series.asks)), series.listed_by
    return saved.SavedSeries(*facts, *sides, series.listing, listed_by.name if listed_by else None)


def _restore_series(venue: Venue, state: saved.SavedSeries) -> None:
    series = venue.add_series(parse_symbol(state.symbol), state.listing)
    series.state, series.is_halted = state.state, state.is_halted
    series.last_sale, series.not_open_because = state.last_sale, state.not_open_because
    _restore_side(venue, series.bids, state.bids)
    _restore_side(venue, series.asks, state.asks)
    if state.listed_by is not None:
        series.listed_by = venue.firms[state.listed_by]
        series.listed_by.series_listed += 1
    for side in (series.bids, series.asks):
        for order in (
            *side.held.values(),
            *side.unseen.values(),
            *(side.drill.orders.values() if side.drill else ()),
        ):
            order.firm.note_if_managed(order)


def _save_side(side: Side) -> saved.SavedSide:
    series, drill = side.series, side.drill
    parked = [*series.queue.values(), *series.for_later.values(), *series.for_close.values()]
    parked += (order for _, _, order in side.stops)
    parked += series.all_or_none.values()
    return saved.SavedSide(
        list(_save_levels(side)),
        [_save_order(order) for order in parked if order.side is side],
        side.away,
        _save_drill(drill) if drill else None,
        list(side.held),
        side.held_against,
        list(map(_save_auction, side.auctions.values())),
        list(side.unseen),
    )


def _save_levels(side: Side) -> Iterator[tuple[int, msgspec.Raw]]:
    for rank in side.ranks:
        orders = map(_save_order, side.levels[rank].orders.values())
        while some := list(islice(orders, ORDERS_AT_A_TIME)):
            yield rank, msgspec.Raw(msgspec.msgpack.encode(some))


def _save_auction(auction: StepUp) -> saved.SavedStepUp:
    timer = auction.timer[0], auction.timer[1]
    return saved.SavedStepUp(auction.id, _save_order(auction.order), auction.onward, timer)


def _restore_auction(venue: Venue, side: Side, state: saved.SavedStepUp) -> None:
    order = _restore_order(venue, side, state.order)
    order.shown = order.leaves
    order.auction = side.auctions[state.id] = auction = StepUp(state.id, order, state.onward, [])
    auction.timer = venue.sequencer.timers.restore(*state.timer, auction)


def _save_drill(drill: Drill) -> saved.SavedDrill:
    timer = drill.timer[0], drill.timer[1]
    period = timedelta() + drill.period  # a setting's `Duration` is no type that msgspec knows
    progress = list(drill.orders), drill.iteration, drill.is_idle
    return saved.SavedDrill(drill.rank, drill.buffer, period, drill.began, timer, *progress)


def _restore_side(venue: Venue, side: Side, state: saved.SavedSide) -> None:
    for rank, orders in state.levels:
        for each in _ORDERS.decode(orders):
            level = side.add(order := _restore_order(venue, side, each), rank)
            if order.shown != each.shown:
                side.resize(order, level, each.shown)
    for each in state.parked:
        park(_restore_order(venue, side, each))
    for market, (rank, qty) in state.away.items():
        side.set_away(market, rank, qty)
    side.held_against = state.held_against
    for auction in state.auctions:
        _restore_auction(venue, side, auction)
    if state.held or state.drill or state.unseen:
        by_id = {key: order for level in side.levels.values() for key, order in level.orders.items()}
        by_id |= {each.order.order_id: each.order for each in side.auctions.values()}
        side.held = {key: by_id[key] for key in state.held}
        side.unseen = {key: by_id[key] for key in state.unseen}
        if drill := state.drill:
            members = {key: by_id[key] for key in drill.orders}
            side.drill = Drill(
                side, drill.rank, drill.buffer, drill.period, drill.began, [], members, drill.iteration
            )
            side.drill.timer = venue.sequencer.timers.restore(*drill.timer, side.drill)
            if drill.is_idle:
                side.drill.idle()


def _save_order(order: LiveOrder) -> saved.SavedOrder:
    is_plain = order.terms is PLAIN and order.goal is None and order.working is None and not order.elected
    # fmt: off
    return saved.SavedOrder(
        order.firm.name, order.id, order.order_id, order.origin, order.qty, order.leaves,
        order.price is None, order.limit, order.capacity, order.tif, order.stamp, order.shown,
        None if is_plain else saved.SavedInstructions(*_instructions_of(order)),
        None if order.expiry is None else (order.expiry[0], order.expiry[1]),
    )
    # fmt: on


def _restore_order(venue: Venue, side: Side, state: saved.SavedOrder) -> LiveOrder:
    firm = venue.firms[state.firm]
    # fmt: off
    order = LiveOrder(
        firm, state.id, state.order_id, intern(state.origin), side, state.qty, state.leaves,
        None if state.is_market else to_price(state.limit), state.limit, state.capacity, state.tif,
    )
    # fmt: on
    order.stamp = state.stamp
    if (more := state.instructions) is not None:
        order.terms = shared(*_terms_of(more))
        order.goal, order.elected, order.working = more.goal, more.elected, more.working
        order.is_quote, order.is_one_sided = more.is_quote, more.is_one_sided
    if state.expiry is not None:
        order.expiry = venue.sequencer.timers.restore(*state.expiry, order)
        firm.note_if_managed(order)
    if order.is_quote:
        firm.quotes[order.quote_key] = order
    else:
        firm.orders[order.id] = order
    return order

"""What follows once a message or a timer has been handled in full."""

from exchange_sim.engine.day import opening
from exchange_sim.engine.rules import step_up, stops
from exchange_sim.engine.rules.instructions import all_or_none, for_close
from exchange_sim.engine.rules.placing import release_held
from exchange_sim.engine.rules.protections import drill_through
from exchange_sim.engine.state.book import NONE, Side
from exchange_sim.engine.state.sequencer import Sequencer
from exchange_sim.engine.state.series import Series
from exchange_sim.engine.trading import views


def follow_up(sequencer: Sequencer) -> None:
    """Let each touched series come to rest, and then show what changed. One may stir another on the way."""
    at_rest: dict[Series, None] = {}
    while sequencer.stirred:
        stirred, sequencer.stirred = sequencer.stirred, {}
        for series in stirred:
            if not sequencer.downtime:
                _come_to_rest(series)
            sequencer.stirred.pop(series, None)
        at_rest |= stirred
    sequencer.sweep = None
    is_watched = sequencer.shows_book or sequencer.shows_nbbo
    for series in at_rest:
        bids, asks = series.bids, series.asks
        if (depth := sequencer.depth) and (series.all_or_none or series in depth.all_or_none):
            views.show_all_or_none(depth, series)
        if is_watched:
            views.show_changes(series)
        elif series.state == "open":
            series.has_dependants = bool(
                bids.stops
                or asks.stops
                or bids.held
                or asks.held
                or bids.unseen
                or asks.unseen
                or series.for_close
                or series.for_later
                or series.all_or_none
            )
            series.is_busy = bool(series.has_dependants or bids.drill or asks.drill)


def _come_to_rest(series: Series) -> None:
    if series.state == "queuing" and series.option_class.phase == "trading":
        opening.try_to_open(series)
    bids, asks = series.bids, series.asks
    if series.state != "open":
        bids.sale = asks.sale = NONE  # no sale elects a stop while the series is not trading
        if depth := series.sequencer.depth:
            depth.waiting[series] = None
        return
    # Each step can give the ones before it more to do.
    while (
        _adjust(bids)
        or _adjust(asks)
        or (series.for_close and for_close.release(series))
        or ((bids.stops or asks.stops) and series.session == "regular" and stops.examine(series))
        or (series.all_or_none and all_or_none.examine(series))
    ):
        pass
    bids.sale = asks.sale = NONE
    if bids.held and bids.drill:
        drill_through.idle_if_stuck(bids.drill)
    if asks.held and asks.drill:
        drill_through.idle_if_stuck(asks.drill)


def _adjust(side: Side) -> bool:
    """Move the orders whose price depends on others' quotes. True if any may have moved."""
    if side.auctions and (auction := step_up.overtaken(side)):
        drill_through.go_on(auction)
        return True
    if side.drill is not None and side.drill.lead != NONE:
        drill_through.follow_quote(side.drill)
        return True
    if side.held and (against := side.contra.top()) != side.held_against:
        side.held_against = against
        if side.drill:
            side.drill.wake()
        for order in list(side.held.values()):
            release_held(order)
        return True
    return False

"""A firm cancels one order."""

from exchange_sim.engine.day import cancel_cut_off
from exchange_sim.engine.state.refusal import Refusal
from exchange_sim.engine.state.venue import Venue
from exchange_sim.engine.trading.lifecycle import cancel
from exchange_sim.model.commands import Cancel, Sender
from exchange_sim.model.events import CancelRejected

NO_SUCH_ORDER = "The firm has no live order with this id."


def cancel_order(venue: Venue, command: Cancel, sender: Sender) -> None:
    try:
        order = venue.firms[sender.firm].orders[command.id]
    except KeyError:
        venue.sequencer.emit(
            CancelRejected, sender.firm, command.id, None, None, "unknown_order", NO_SUCH_ORDER
        )
        return
    try:
        if order.side.series.state == "closed":
            cancel_cut_off.check(order.side.series)
    except Refusal as refusal:
        venue.sequencer.tell(CancelRejected, order, **refusal.cause())
    else:
        cancel(order, "user", "Cancelled at the firm's request.")

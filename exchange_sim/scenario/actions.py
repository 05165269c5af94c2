"""Steps that stand for commands which cannot be written until the scenario runs."""

from typing import TYPE_CHECKING, ClassVar, Self

from exchange_sim.model.commands import Bust, Count, Name
from exchange_sim.model.errors import FieldError, InputError, KeyPath, quoted
from exchange_sim.scenario.steps import Action, Context

if TYPE_CHECKING:
    from exchange_sim.scenario.player import Player


class BustTrade(Action, tag="bust"):
    """Bust the latest trade, or the latest fill of the order `id`, or its `fill`-th, or one by `exec_id`."""

    shorthand: ClassVar[str | None] = "id"
    needs_client: ClassVar[bool] = False

    id: Name | None = None
    firm: Name | None = None
    fill: Count | None = None
    exec_id: Count | None = None

    @classmethod
    def read(cls, value: object, context: Context, path: KeyPath) -> Self:
        bust = super().read(value, context, path)
        if bust.exec_id and (bust.id or bust.fill):
            raise FieldError(path, "takes either exec_id, or id and fill")
        if bust.fill and not bust.id:
            raise FieldError(path, "fill counts the fills of one order, so it needs id")
        return bust

    def perform(self, player: "Player") -> None:
        player.send(Bust(self.exec_id or self._find(player)), self.firm or "CLIENT")

    def _find(self, player: "Player") -> int:
        fills = [
            each for each in player.fills if self.id in (None, each.id) and self.firm in (None, each.firm)
        ]
        if self.id is None:
            fills = [each for each in fills if each.liquidity != "routed"]
        if len(fills) < (self.fill or 1):
            whose = f"the order {quoted(self.id)}" if self.id else "this exchange"
            raise InputError(
                f"bust: {whose} has had {len(fills) or 'no'} fill{'' if len(fills) == 1 else 's'}"
            )
        return fills[self.fill - 1 if self.fill else -1].exec_id

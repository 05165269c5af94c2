"""The ordinary steps of a scenario, played on a market where the firm and its orders have other names."""

from msgspec.structs import replace

from exchange_sim.certify.ledger import Ledger
from exchange_sim.model.commands import Command, ForceCancel
from exchange_sim.model.faults import Fault, SetSequence
from exchange_sim.scenario.player import Player
from exchange_sim.scenario.states import ExpectOrder
from exchange_sim.scenario.steps import Action, Step


class MarketSteps:
    def __init__(self, player: Player, ledger: Ledger, session: str) -> None:
        self.session = session
        self._player = player
        self._ledger = ledger
        self._renamed = self._renamed_fills = 0

    def perform(self, step: Step) -> None:
        # An order's events come before the test has seen its message, so they are renamed only now.
        player, rename = self._player, self._ledger.in_test_terms
        for index in range(self._renamed, len(player.recent)):
            player.recent[index] = rename(player.recent[index])
        for index in range(self._renamed_fills, len(player.fills)):
            player.fills[index] = rename(player.fills[index])
        self._renamed, self._renamed_fills = len(player.recent), len(player.fills)
        action, firm = self._in_true_terms(step.action), self._ledger.swap(step.firm)
        player.perform(step._replace(action=action, firm=firm))
        self._renamed = min(self._renamed, len(player.recent))

    def send(self, command: Command) -> None:
        self._player.send(command, "")

    def _in_true_terms(self, action: Command | Action) -> Command | Action:
        ledger = self._ledger
        match action:
            case ForceCancel():
                return ForceCancel(*self._order(action.owner, action.id))
            case Fault() | SetSequence() if ledger.swap(action.session) == ledger.firm:
                return replace(action, session=self.session)
            case ExpectOrder():
                fields = action.pattern.fields
                firm, id = self._order(fields["firm"], fields["id"])
                pattern = action.pattern._replace(fields=fields | {"firm": firm, "id": id})
                return replace(action, pattern=pattern)
        return action

    def _order(self, firm: str, id: str) -> tuple[str, str]:
        firm = self._ledger.swap(firm)
        return firm, self._ledger.present_id(id) if firm == self._ledger.firm else id

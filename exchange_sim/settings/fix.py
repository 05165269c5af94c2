"""The `[fix]` settings."""

from exchange_sim.model.commands import Name
from exchange_sim.settings.rules import Section


class FixSettings(Section):
    comp_id: Name
    reset_on_logon: bool = False
    strict: bool = False
    restate: bool = True

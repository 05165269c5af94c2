"""All the sessions that the exchange knows."""

import re

from exchange_sim.gateways.fix.session import Clock, Session, route, session_name
from exchange_sim.model.errors import InputError, unknown
from exchange_sim.service.access import RefusedError
from exchange_sim.service.store import Store
from exchange_sim.settings.settings import Settings

_NAME = re.compile(r"[ -.0-~]+(/[ -~]+)?")  # a firm has no slash, or it could take another's session
MAX_NAME = 64


class Roster:
    def __init__(self, settings: Settings, store: Store, clock: Clock) -> None:
        self.sessions: dict[str, Session] = {}
        self.drop_copies: dict[str, list[Session]] = {}  # by firm
        self.touched: dict[Session, None] = {}
        self._settings = settings
        self._store = store
        self._clock = clock

    def of(self, firm: str, sub_id: str) -> Session:
        """Find or make a session for a firm that has been admitted."""
        name = session_name(firm, sub_id)
        if "/" in firm or len(name) > MAX_NAME or not _NAME.fullmatch(name):
            raise RefusedError(
                f"SenderCompID (49) and SenderSubID (50) together are under {MAX_NAME} printable"
                " ASCII characters, with no / in the first"
            )
        if name not in self.sessions and len(self.sessions) >= (most := self._settings.limits.firms):
            raise RefusedError(f"the exchange has {most:,} FIX sessions already (limits.firms)")
        return self.named(name)

    def named(self, name: str) -> Session:
        if name not in self.sessions:
            session = self.sessions[name] = Session(name, self._store, self._clock, self.touched)
            session.route = route(self._settings.fix.comp_id, "", session.firm, session.sub_id)
            session.is_drop_copy = session.sub_id.startswith(self._settings.fix.drop_copy_prefix)
            if session.is_drop_copy:
                self.drop_copies.setdefault(session.firm, []).append(session)
        return self.sessions[name]

    def lookup(self, name: str, *, create: bool) -> Session:
        """The session that an operator means. A firm's name will do if it has one trading session."""
        of_firm = [each for each in self.sessions.values() if each.firm == name and not each.is_drop_copy]
        if name in self.sessions or len(of_firm) == 1:
            return self.sessions.get(name) or of_firm[0]
        firm, _, sub_id = name.partition("/")
        if create and not of_firm and (firm in self._settings.firms or not self._settings.firms):
            return self.of(firm, sub_id)
        raise InputError(f"session: {unknown('FIX session', name, list(self.sessions)[:100])}")

"""What every socket shares: the limits on connections, on time to log on and on unread output."""

import asyncio
from collections.abc import Callable
from typing import cast

from exchange_sim.model.times import duration_text
from exchange_sim.service.core import Core
from exchange_sim.service.log import log

LARGE_READ = 65_536
CLOSING_SECONDS = 5  # how long a last message may wait for a peer that does not read


class Connection(asyncio.Protocol):
    """A thin shell around a protocol's state machine. One read is one batch of the core.

    Output waits until the batch is committed. Whatever sends outside `receive`, such as a
    heartbeat timer, calls `core.flush()` afterwards.
    """

    def __init__(self, core: Core) -> None:
        self.core = core
        self.peer = ""
        self.is_closing = False
        self.is_backed_up = False
        self._output: list[bytes] = []
        self._deadline: asyncio.TimerHandle | None = None

    # For a protocol to fill in

    def connection_started(self) -> None:
        """The socket is up, and nothing has been read yet."""

    def receive(self, data: bytes) -> None:
        raise NotImplementedError

    def farewell(self, text: str) -> bytes:
        """A last message for a peer that is turned away before its logon, if the protocol has one."""
        return b""

    def drained(self) -> None:
        """The peer has caught up: a long replay that stopped at `is_backed_up` can go on."""

    def ended(self) -> None:
        """The connection is gone. This may submit commands."""

    # For a protocol to call

    def logged_on(self) -> None:
        if self._deadline and not self.is_closing:
            self._deadline.cancel()

    def send(self, data: bytes) -> None:
        if not self.is_closing:
            if not self._output:
                self.core.after_commit(self._write)
            self._output.append(data)

    def close(self) -> None:
        """Close once what has been sent so far is written."""
        if not self.is_closing:
            self.is_closing = True
            self.core.after_commit(self.transport.close)
            self._set_deadline(CLOSING_SECONDS, self.abort)

    def abort(self) -> None:
        """Cut the line now. What was not yet written is lost."""
        self.is_closing = True
        self._output.clear()
        self.transport.abort()

    def drop(self) -> None:
        most = self.core.settings.limits.unread_bytes
        log.warning(
            "connection dropped", peer=self.peer, cause=f"over {most:,} bytes unread (limits.unread_bytes)"
        )
        self.abort()

    def continue_soon(self) -> None:
        """Have `drained` called again, once other connections have had their turn."""
        asyncio.get_running_loop().call_soon(self._continue)

    def turn_away(self, text: str, advice: str = "") -> None:
        log.warning("connection closed", peer=self.peer, cause=advice or text)
        self.send(self.farewell(text))
        self.close()

    # asyncio's side

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        limits = self.core.settings.limits
        self.transport = cast(asyncio.Transport, transport)
        self.transport.set_write_buffer_limits(high=limits.unread_bytes // 4)
        self.peer = "{}:{}".format(*(transport.get_extra_info("peername") or ("?", "?")))
        self.core.connections += 1
        self.connection_started()
        self._set_deadline(limits.logon_time.total_seconds(), self._logon_is_late)
        if self.core.connections > limits.connections:
            self.turn_away(
                f"the exchange has {limits.connections:,} connections already (limits.connections)"
            )
            self.core.flush()

    def data_received(self, data: bytes) -> None:
        if not self.is_closing and not self.core.failure:
            self.core.catch_up()
            try:
                self.receive(data)
            finally:
                self.core.flush()
            if len(data) >= LARGE_READ and not self.is_closing and self.transport.is_reading():
                # The loop would go on reading this socket for as long as it is full, and starve the others.
                self.transport.pause_reading()
                asyncio.get_running_loop().call_soon(self._read_again)

    def pause_writing(self) -> None:
        # A client that sends faster than it reads is slowed, not dropped.
        self.is_backed_up = True
        self.transport.pause_reading()

    def resume_writing(self) -> None:
        self.is_backed_up = False
        if not self.is_closing:
            self._read_again()
            self._continue()

    def connection_lost(self, exc: Exception | None) -> None:
        self.is_closing = True
        self.core.connections -= 1
        if self._deadline:
            self._deadline.cancel()
        self.core.catch_up()
        self.ended()
        self.core.flush()

    def _read_again(self) -> None:
        if not (self.is_closing or self.is_backed_up or self.transport.is_closing()):
            self.transport.resume_reading()

    def _continue(self) -> None:
        if not self.is_closing:
            self.drained()
            self.core.flush()

    def _write(self) -> None:
        data, self._output = b"".join(self._output), []
        if self.transport.is_closing():
            return
        if self.transport.get_write_buffer_size() > self.core.settings.limits.unread_bytes:
            self.drop()
        elif data:
            self.transport.write(data)

    def _set_deadline(self, seconds: float, action: Callable[[], None]) -> None:
        if self._deadline:
            self._deadline.cancel()
        self._deadline = asyncio.get_running_loop().call_later(seconds, action)

    def _logon_is_late(self) -> None:
        self.turn_away(
            f"no logon within {duration_text(self.core.settings.limits.logon_time)} (limits.logon_time)"
        )
        self.core.flush()

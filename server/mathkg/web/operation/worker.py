"""gunicorn's threaded worker, changed so that only a request whose headers have all come gets a thread."""

import errno
import select
import selectors
import signal
import socket
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from types import FrameType
from typing import Any

from gunicorn.workers.gthread import TConn, ThreadWorker

from mathkg.web.operation.intake import END_OF_HEAD, PacedReader, Refusal, crowded_out, oversize
from mathkg.web.operation.settings import OperationSettings
from mathkg.web.operation.visit import Visit

_LINGER_MILLISECONDS = 20
_SHORTAGES = (errno.EMFILE, errno.ENFILE, errno.ENOBUFS, errno.ENOMEM)
_SECONDS_BETWEEN_COUNTS, _SECONDS_AFTER_SHORTAGE, _PAUSE_SECONDS = 1, 10, 0.05
_GRACE_SECONDS = 1
"""A new connection has this long to send its request before it must make room for another."""


class Worker(ThreadWorker):  # type: ignore[misc]
    """gunicorn's threaded worker, with limits on slow clients.

    Every public method overrides one of gunicorn's. All but the two ``handle`` ones run in its event loop.
    """

    _next_count = 0.0
    worker_connections: int

    @property
    def _settings(self) -> OperationSettings:
        settings: OperationSettings = self.app.settings.operation
        return settings

    def accept(self, listener: socket.socket) -> None:
        self.app.balance.give_way(self.nr_conns)
        try:
            super().accept(listener)
        except OSError as error:
            if error.errno not in _SHORTAGES:
                raise
            # More files are in use than were set aside. Idle connections give some back, and new ones wait.
            self.worker_connections = max(self.nr_conns // 2, 1)
            self._next_count = time.monotonic() + _SECONDS_AFTER_SHORTAGE
            time.sleep(_PAUSE_SECONDS)

    def notify(self) -> None:
        """Called on each turn of the event loop."""
        super().notify()
        self.app.balance.note(self.seat, self.nr_conns)
        if time.monotonic() > self._next_count:  # The store grows while it is served.
            self.worker_connections = self.app.connections()
            self._next_count = time.monotonic() + _SECONDS_BETWEEN_COUNTS

    def enqueue_req(self, conn: TConn) -> None:
        if not conn.initialized:
            conn.init()
            conn.parser.unreader = PacedReader(conn.sock, self._settings.client_timeout)
        self._gather(conn, bytearray(conn.parser.unreader.take_buffered()))

    def _gather(self, conn: TConn, received: bytearray) -> None:
        data = _available(conn)
        received += data or b""
        if refusal := oversize(received, self._settings):
            self._refuse(conn, refusal)
        elif END_OF_HEAD in received or b"\n\n" in received:  # gunicorn explains what is wrong with the second.
            self._unpark(conn)
            conn.parser.unreader.start(received)
            super().enqueue_req(conn)
        elif data == b"":
            self._drop(conn)
        elif conn not in self.pending_conns:
            self._park(conn, partial(self._gather, conn, received))

    def _refuse(self, conn: TConn, refusal: Refusal) -> None:
        with suppress(OSError):
            conn.sock.send(refusal.as_response(), socket.MSG_DONTWAIT)
        self.app.record(Visit({"REMOTE_ADDR": conn.client[0]}, refusal.status, 0, 0))
        self._unpark(conn)
        self._hang_up(conn)

    def handle(self, conn: TConn) -> bool:
        """A busy client keeps its thread, which saves each request two handovers with the event loop."""
        while (stays_open := bool(super().handle(conn))) and self._sends_more(conn):
            pass
        return stays_open

    def _sends_more(self, conn: TConn) -> bool:
        """Whether the whole head of another request comes at once. Anything else is left to the event loop."""
        if not self.alive or self.nr_conns > self.cfg.threads or conn.parser.unreader.buf.getvalue():
            return False
        incoming = select.poll()
        incoming.register(conn.sock, select.POLLIN)
        received = bytearray(_available(conn) or b"") if incoming.poll(_LINGER_MILLISECONDS) else bytearray()
        conn.parser.unreader.start(received)
        return END_OF_HEAD in received and not oversize(received, self._settings)

    def handle_request(self, req: Any, conn: TConn) -> bool:
        req.started = time.perf_counter()
        conn.sock.settimeout(self._settings.client_timeout)
        try:
            return bool(super().handle_request(req, conn))
        except TimeoutError:  # The client has stopped reading.
            return False

    def finish_request(self, conn: TConn, fs: Future[bool]) -> None:
        if fs.cancelled() or fs.exception() or fs.result():
            super().finish_request(conn, fs)
        else:
            self._hang_up(conn)

    def _hang_up(self, conn: TConn) -> None:
        """Closing on unread bytes destroys the answer. gunicorn waits them out too, but with its loop stopped."""
        try:
            conn.sock.shutdown(socket.SHUT_WR)
        except OSError:
            self._drop(conn)
        else:
            self._park(conn, partial(self._discard, conn))

    def _discard(self, conn: TConn) -> None:
        if _available(conn) == b"":
            self._drop(conn)

    def _park(self, conn: TConn, when_readable: Callable[[], None]) -> None:
        conn.sock.setblocking(False)
        conn.timeout = time.monotonic() + self._settings.client_timeout
        self.pending_conns.append(conn)
        self.poller.register(conn.sock, selectors.EVENT_READ, lambda _: when_readable())

    def _unpark(self, conn: TConn) -> None:
        if conn in self.pending_conns:
            self.pending_conns.remove(conn)
            self.poller.unregister(conn.sock)

    def _drop(self, conn: TConn) -> None:
        self._unpark(conn)
        self.nr_conns -= 1
        conn.close()

    def murder_pending(self) -> None:
        """The longest waiting also go to make room, and all go when the server stops."""
        while self.pending_conns and not self.alive:
            self._drop(self.pending_conns[0])
        while self.pending_conns and self._must_make_room(longest := self.pending_conns[0]):
            with suppress(OSError):
                longest.sock.send(crowded_out(self.worker_connections).as_response(), socket.MSG_DONTWAIT)
            self._drop(longest)
        super().murder_pending()

    def _must_make_room(self, conn: TConn) -> bool:
        """Where most connections are busy, the one that waits has only just come, and its request is on the way."""
        waited = time.monotonic() - (conn.timeout - self._settings.client_timeout)
        are_most_idle = len(self.pending_conns) > max(self.worker_connections // 2, 1)
        return self.nr_conns >= self.worker_connections and (are_most_idle or waited > _GRACE_SECONDS)

    def murder_keepalived(self, force: bool = False) -> None:
        super().murder_keepalived(force or not self.alive)

    def handle_quit(self, sig: int, frame: FrameType | None) -> None:
        """Ctrl-C reaches every process of the group, and is to be as gentle as SIGTERM."""
        (self.handle_exit if sig == signal.SIGINT else super().handle_quit)(sig, frame)

    def is_parent_alive(self) -> bool:
        if not super().is_parent_alive():
            self.alive = False
            signal.alarm(self.cfg.graceful_timeout + 3)  # Nobody is left to end a process whose threads will not.
        return True


def _available(conn: TConn) -> bytes | None:
    """Never waits: None if nothing has come yet, and empty if nothing ever will."""
    if conn.sock.gettimeout():
        conn.sock.setblocking(False)
    try:
        data: bytes = conn.sock.recv(65_536, socket.MSG_DONTWAIT)
    except BlockingIOError:
        return None
    except OSError:
        return b""
    return data

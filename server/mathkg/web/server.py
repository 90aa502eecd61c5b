"""Running the application on gunicorn."""

import socket
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import count
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter

from mathkg.http.buckets import Buckets
from mathkg.http.served import ServedRepository
from mathkg.model.errors import MathkgError
from mathkg.model.settings import setting_names
from mathkg.store.open_files import open_file_limit
from mathkg.web.operation.access_log import AccessLog
from mathkg.web.operation.balance import Balance
from mathkg.web.operation.capacity import Capacity
from mathkg.web.operation.metrics import Meter
from mathkg.web.operation.scratch import scratch_folder
from mathkg.web.operation.visit import Visit
from mathkg.web.operation.worker import Worker
from mathkg.web.settings import WebSettings


def listen(settings: WebSettings) -> socket.socket:
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        return socket.create_server((settings.host, settings.port), family=family)
    except (OSError, OverflowError) as error:
        raise MathkgError(
            f"cannot listen on {settings.host} port {settings.port} ({error}): set {setting_names('port')}"
        ) from None


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


class _Supervisor(Arbiter):  # type: ignore[misc]
    def handle_int(self) -> None:
        """As gentle as SIGTERM. gunicorn takes a second one as the order to hurry."""
        self.handle_term()


class Server(BaseApplication):  # type: ignore[misc]
    """The gunicorn server that runs the application.

    The first process only supervises. It must not open the store, whose threads would not survive a fork.
    """

    def __init__(
        self,
        repository: ServedRepository,
        settings: WebSettings,
        listener: socket.socket,
        when_ready: Callable[[], None],
    ) -> None:
        self.repository, self.settings, self.when_ready = repository, settings, when_ready
        self.descriptor = listener.detach()
        self.access_log, self.buckets = AccessLog(settings.operation.access_log), Buckets()
        self.balance = Balance(settings.workers)
        self.capacity = Capacity(
            open_file_limit(), settings.operation.max_connections, settings.threads, settings.sparql.query_workers
        )
        super().__init__()

    def connections(self) -> int:
        """How many each process may hold now."""
        return self.capacity.connections(self.repository.table_files())

    def run(self) -> None:
        with scratch_folder("mathkg-metrics-") as folder:
            self.meter = Meter(folder)
            _Supervisor(self).run()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self.descriptor}",
            "workers": self.settings.workers,
            "threads": self.settings.threads,
            # Only for gunicorn's count of those to keep alive. The worker follows `connections`.
            "worker_connections": max(self.connections(), self.settings.threads + 1),
            "worker_class": Worker,
            "loglevel": "warning",
            "graceful_timeout": self.settings.operation.shutdown_seconds,
            "control_socket_disable": True,  # It would be put in the user's home.
            "forwarded_allow_ips": "",  # By default any local process is believed.
            # The worker has measured line and headers before gunicorn parses them.
            "limit_request_line": 0,
            "limit_request_fields": 0,
            "limit_request_field_size": 1000 * self.settings.operation.max_header_kb + 2,
            "pre_fork": lambda arbiter, worker: self._seat(worker, arbiter.WORKERS.values()),
            "post_request": lambda worker, request, environ, response: self._finished(request, environ, response),
            "when_ready": lambda arbiter: self.when_ready(),
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        from mathkg.web.app import create_app

        self.repository.follow()
        return corked(create_app(self.repository, self.settings, self.buckets))

    def _seat(self, worker: Any, living: Iterable[Any]) -> None:
        taken = {other.seat for other in living}
        worker.seat = self.meter.seat = next(seat for seat in count() if seat not in taken)

    def _finished(self, request: Any, environ: dict[str, Any], response: Any) -> None:
        """Called once the answer is out, so the client does not wait for the bookkeeping."""
        uncork(environ)
        if response and response.status:
            size = 0 if request.method == "HEAD" else response.sent or response.response_length or 0
            self.record(Visit(environ, response.status_code, size, time.perf_counter() - request.started))

    def record(self, visit: Visit) -> None:
        self.meter.count(visit)
        self.access_log.write(visit)


def corked(app: WSGIApplication) -> WSGIApplication:
    """Call ``uncork`` when the answer is written."""

    def answer(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        body = app(environ, start_response)
        _hold_back(environ, True)
        return body

    return answer


def uncork(environ: WSGIEnvironment) -> None:
    _hold_back(environ, False)


def _hold_back(environ: WSGIEnvironment, wanted: bool) -> None:
    if hasattr(socket, "TCP_CORK") and (connection := environ.get("gunicorn.socket")):
        with suppress(OSError):  # The client has gone.
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_CORK, wanted)

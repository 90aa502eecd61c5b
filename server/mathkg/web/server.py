"""Running the application on gunicorn."""

import socket
from collections.abc import Callable
from typing import Any

from gunicorn.app.base import BaseApplication

from mathkg.model.errors import MathkgError
from mathkg.model.settings import setting_names
from mathkg.web.served import ServedRepository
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


class Server(BaseApplication):  # type: ignore[misc]
    """The first process only supervises. It must not open the store, whose threads would not survive a fork."""

    def __init__(
        self,
        repository: ServedRepository,
        settings: WebSettings,
        listener: socket.socket,
        when_ready: Callable[[], None],
    ) -> None:
        self.repository, self.settings, self.when_ready = repository, settings, when_ready
        self.descriptor = listener.detach()
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self.descriptor}",
            "workers": self.settings.workers,
            "threads": self.settings.threads,
            "worker_class": "gthread",
            "loglevel": "warning",
            "graceful_timeout": 3,
            "when_ready": lambda arbiter: self.when_ready(),
        }
        if "control_socket_disable" in self.cfg.settings:  # Newer versions would put one in the user's home.
            options["control_socket_disable"] = True
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        from mathkg.web.app import create_app

        self.repository.follow()
        return create_app(self.repository, self.settings)

"""Running the application on gunicorn."""

import socket
from pathlib import Path
from typing import Any

from gunicorn.app.base import BaseApplication

from mathkg.model.errors import MathkgError
from mathkg.model.settings import setting_names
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

    def __init__(self, store: Path, settings: WebSettings, listener: socket.socket) -> None:
        self.store, self.settings = store, settings
        self.descriptor = listener.detach()
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": f"fd://{self.descriptor}",
            "workers": self.settings.workers,
            "threads": self.settings.threads,
            "worker_class": "gthread",
            "loglevel": "warning",
            "graceful_timeout": 10,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        from mathkg.graph.repository import Repository
        from mathkg.web.app import create_app

        return create_app(Repository(self.store), self.settings)

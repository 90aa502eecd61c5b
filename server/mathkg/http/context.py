"""What a view can reach."""

from dataclasses import dataclass
from typing import cast

from flask import current_app, g

from mathkg.store.repository import Repository
from mathkg.store.snapshot import Snapshot
from mathkg.web.settings import WebSettings


@dataclass(frozen=True)
class Service:
    repository: Repository
    settings: WebSettings


def service() -> Service:
    return cast(Service, current_app.extensions["mathkg"])


def snapshot() -> Snapshot:
    """The newest when the request first asks, and the same from then on."""
    if "snapshot" not in g:
        g.snapshot = g.get("repository", service().repository).current()
    return cast(Snapshot, g.snapshot)

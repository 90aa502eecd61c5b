"""What a view can reach: the store, the request's snapshot and the server's settings."""

from dataclasses import dataclass
from typing import TypeVar, cast

from flask import current_app, g
from flask.sansio.app import App

from mathkg.model.settings import groups_in
from mathkg.store.repository import Repository
from mathkg.store.snapshot import Snapshot

Group = TypeVar("Group")

_EXTENSION = "mathkg"


@dataclass(frozen=True)
class Service:
    """What one application serves, and with which settings."""

    repository: Repository
    groups: dict[type, object]
    """Each group of settings by its class, so that a view need know only its own."""

    def settings_of(self, group: type[Group]) -> Group:
        return cast(Group, self.groups[group])


def attach_service(app: App, repository: Repository, settings: object) -> None:
    app.extensions[_EXTENSION] = Service(repository, {type(group): group for group in groups_in(settings)})


def service_of(app: App) -> Service:
    return cast(Service, app.extensions[_EXTENSION])


def service() -> Service:
    return service_of(current_app)


def settings_of(group: type[Group]) -> Group:
    """The server's values for one group of settings, such as ``OaiSettings``."""
    return service().settings_of(group)


def snapshot() -> Snapshot:
    """The snapshot of this request: the newest when it first asks, and the same from then on."""
    if "snapshot" not in g:
        g.snapshot = g.get("repository", service().repository).current()
    return cast(Snapshot, g.snapshot)

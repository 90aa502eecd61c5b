"""Requests that wait for a file to be built must leave threads for the others."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Semaphore

from flask import current_app
from werkzeug.exceptions import ServiceUnavailable

from mathkg.http.context import settings_of, snapshot
from mathkg.http.settings import WaitSettings
from mathkg.model.settings import setting_names
from mathkg.store.cache import built_file


@contextmanager
def waiting_for(name: str) -> Iterator[None]:
    """Takes one of a few places, unless the snapshot's cache has the file ``name`` already."""
    if built_file(snapshot(), name):
        yield
        return
    places = current_app.extensions.setdefault("dump_waiters", Semaphore(settings_of(WaitSettings).dump_waiters))
    if not places.acquire(blocking=False):
        cause = (
            f"Too many requests are waiting for files to be built: try again, or raise {setting_names('dump_waiters')}."
        )
        raise ServiceUnavailable(cause, retry_after=10)
    try:
        yield
    finally:
        places.release()

"""Keeping an external SPARQL 1.1 store in step."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from mathkg.ingest.publish.changes import Changes
from mathkg.ingest.publish.publication import Publication, PublishReport
from mathkg.ingest.settings import PublishSettings
from mathkg.ingest.transaction import Progress, silent
from mathkg.model.errors import NotFoundError, StoreBusyError, StoreError
from mathkg.remote.engine.client import Engine, checked_url
from mathkg.store.journal import GapError, Journal
from mathkg.store.pins import read_pins, set_pins
from mathkg.store.repository import Repository

__all__ = ["PublishReport", "forget", "publish"]


def publish(
    repository: Repository, url: str, settings: PublishSettings, *, full: bool = False, progress: Progress = silent
) -> PublishReport:
    """Make the engine at ``url`` hold the current snapshot. Writes to the store go on meanwhile."""
    with closing(Engine(url, settings.engine)) as engine, _publishing(repository) as work:
        publication = Publication(repository, engine, settings.publish_batch, progress)
        report = publication.in_full("it was asked for") if full else _cheapest(publication, work)
        set_pins(repository.path, url, [publication.pin])
        _tidy_journal(repository)
        return report


def forget(repository: Repository, url: str) -> None:
    """Stop keeping a snapshot and a journal for an engine. The engine is not asked, so it may be long gone."""
    checked_url(url)
    with _publishing(repository):
        if url not in (known := {pin.url for pin in read_pins(repository.path)}):
            raise NotFoundError(f"the store is not published to {url}, but to: {', '.join(sorted(known)) or 'none'}")
        set_pins(repository.path, url, [])
        _tidy_journal(repository)


def _cheapest(publication: Publication, work: Path) -> PublishReport:
    try:
        with closing(Changes(work / "changes.db")) as changes:
            return publication.by_changes(changes)
    except GapError as gap:
        reason = str(gap)
    return publication.in_full(reason)


def _tidy_journal(repository: Repository) -> None:
    """A rollback undoes writes that an engine already has, so their journal stays as long as one could."""
    journal = Journal(repository.path)
    if pins := read_pins(repository.path):
        journal.start()
        revisions = [manifest.revision for manifest in repository.history(repository.revision())]
        journal.keep_from(min(*revisions, *(pin.revision for pin in pins)), max(revisions))
    else:
        journal.stop()


@contextmanager
def _publishing(repository: Repository) -> Iterator[Path]:
    """Be the store's one publisher. Gives an empty folder to work in."""
    repository.current()
    work = repository.path / "publishing"
    try:
        with FileLock(repository.path / "publisher.lock").acquire(0):
            shutil.rmtree(work, ignore_errors=True)
            work.mkdir()
            try:
                yield work
            finally:
                shutil.rmtree(work, ignore_errors=True)
    except Timeout:
        raise StoreBusyError("another publication of this store is under way: try again when it has ended") from None
    except OSError as error:
        raise StoreError(f"publishing has to write in {repository.path}, and cannot: {error}") from error

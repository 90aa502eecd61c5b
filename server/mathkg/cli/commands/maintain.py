"""The commands that maintain a store: ``remove``, ``rollback``, ``backup``, ``rebase`` and ``reindex``."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.ingest.settings import StoreSettings
from mathkg.model.errors import UsageError


def remove(
    documents: Annotated[list[str] | None, Argument(help="Numbers, IRIs or identifiers such as DOIs.")] = None,
    *,
    source: Annotated[str | None, Option(help="Remove all that this source gave instead.")] = None,
    store: StoreOption = DEFAULT_STORE,
    writing: StoreSettings,
) -> None:
    """Remove documents, or a source."""
    from mathkg.cli.display import writer_with_progress
    from mathkg.cli.load_report import show_report
    from mathkg.ingest.removal import remove_documents, remove_source

    if bool(documents) == bool(source):
        raise UsageError("name either documents or a --source")
    with writer_with_progress(store, writing) as writer:
        report = remove_source(writer, source) if source else remove_documents(writer, documents or ())
    show_report(report)


def rollback(*, store: StoreOption = DEFAULT_STORE, writing: StoreSettings) -> None:
    """Undo the last write."""
    from mathkg.cli.display import write_with_progress
    from mathkg.cli.terminal import say
    from mathkg.ingest.maintenance import ROLLBACK_TO, rollback
    from mathkg.store.repository import Repository

    undone = write_with_progress(store, writing, rollback)
    now = Repository(store).history(1)[0]
    undid, kept = (manifest.action.rpartition(ROLLBACK_TO)[2] for manifest in (undone, now))
    say(f"Undid revision {undone.revision} ({undid}). The last write that stands is: {kept}.")
    say(f"Documents: {undone.documents:,} before, {now.documents:,} now.")


def backup(
    folder: Annotated[Path, Argument(help="A new or empty folder, or with --replica also an earlier replica.")],
    store: StoreOption = DEFAULT_STORE,
    replica: Annotated[bool, Option("--replica", help="Make a read-only replica, or bring it up to date.")] = False,
) -> None:
    """Copy the current snapshot into a store of its own."""
    from mathkg.cli.terminal import say
    from mathkg.store.copies import back_up, replicate

    if replica:
        say(f"The replica {folder} is at revision {replicate(store, folder).revision}.")
    else:
        back_up(store, folder)
        say(f"Backed up. Use it with --store {folder}, or move it into the store's place.")


def rebase(
    url: Annotated[str, Argument(help="The new base URL.")],
    *,
    store: StoreOption = DEFAULT_STORE,
    writing: StoreSettings,
) -> None:
    """Move the store's IRIs under another base URL."""
    from mathkg.cli.display import write_with_progress
    from mathkg.cli.terminal import say
    from mathkg.ingest.maintenance import rebase
    from mathkg.store.repository import Repository

    write_with_progress(store, writing, rebase, url)
    say(f"IRIs now start with {Repository(store).current().iris.base}")


def reindex(*, store: StoreOption = DEFAULT_STORE, writing: StoreSettings) -> None:
    """Build the text index and the columns anew from the graph."""
    from mathkg.cli.display import write_with_progress
    from mathkg.cli.terminal import say
    from mathkg.ingest.maintenance import reindex

    write_with_progress(store, writing, reindex)
    say("Built the text index and the columns.")

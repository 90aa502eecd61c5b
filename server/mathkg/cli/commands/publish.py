"""``mathkg publish``."""

from typing import Annotated

from typer import Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.ingest.settings import PublishSettings
from mathkg.model.errors import UsageError


def publish(
    *,
    to: Annotated[str, Option(metavar="URL", help="The engine's SPARQL endpoint.")],
    full: Annotated[bool, Option("--full", help="Send everything, even if changes would do.")] = False,
    forget: Annotated[bool, Option("--forget", help="Send nothing, and stop keeping this engine's snapshot.")] = False,
    store: StoreOption = DEFAULT_STORE,
    settings: PublishSettings,
) -> None:
    """Bring an external SPARQL store in step: in full the first time, then by changes."""
    from mathkg.cli.display import showing_progress
    from mathkg.cli.terminal import say
    from mathkg.ingest import publish as publishing
    from mathkg.store.repository import Repository

    if full and forget:
        raise UsageError("--full and --forget exclude each other")
    if forget:
        publishing.forget(Repository(store), to)
        say(f"The store no longer keeps a snapshot for {to}. The engine's graphs are as they were.")
        return
    with showing_progress() as progress:
        report = publishing.publish(Repository(store), to, settings, full=full, progress=progress)
    sent = f"{report.inserted:,} triples inserted, {report.deleted:,} deleted"
    say(f"{to} holds revision {report.revision}: {sent if report.inserted or report.deleted else 'nothing to send'}.")

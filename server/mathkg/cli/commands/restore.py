"""``mathkg restore``."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.ingest.settings import StoreSettings
from mathkg.readers.options import ReadLimits


def restore(
    file: Annotated[Path, Argument(help="What `mathkg dump --all` wrote, compressed or not; - for standard input.")],
    *,
    store: StoreOption = DEFAULT_STORE,
    writing: StoreSettings,
    limits: ReadLimits,
) -> None:
    """Make a new store from an archive, with the same IRIs."""
    from mathkg.cli.display import write_with_progress
    from mathkg.cli.terminal import say
    from mathkg.ingest.restore import restore

    manifest = write_with_progress(store, writing, restore, file, limits)
    documents = f"{manifest.documents:,} document{'' if manifest.documents == 1 else 's'}"
    say(f"Restored {documents}. The store is at revision {manifest.revision}; its IRIs start with {manifest.base_url}")

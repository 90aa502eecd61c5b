"""``mathkg status``."""

import json
from dataclasses import asdict
from typing import Annotated, Literal

from typer import Option

from mathkg.cli.options import DEFAULT_STORE, StoreOption
from mathkg.cli.terminal import show


def status(
    store: StoreOption = DEFAULT_STORE,
    format: Annotated[Literal["text", "json"], Option(help="How to print.")] = "text",
) -> None:
    """Say what the store holds."""
    from mathkg.services.status import status
    from mathkg.store.repository import Repository

    found = status(Repository(store))
    if format == "json":
        show(json.dumps(asdict(found), indent=2, ensure_ascii=False))
        return
    rows = [
        ("Store", f"{found.path} (format {found.format}, {found.graph_bytes / 1e6:,.1f} MB)"),
        ("Base URL", found.base_url),
        ("Documents", f"{found.documents:,}"),
        *((f"MSC{version}", f"{count:,} classes") for version, count in found.classes.items()),
        *(
            ("Source", f"{each.name}: {each.documents:,} documents, {len(each.graphs)} graphs")
            for each in found.sources
        ),
        *(("Added rules", name) for name in found.added_rules),
        *(("Snapshot", f"{each.revision}  {each.published}  {each.action}") for each in found.snapshots),
        *(("Engine", f"{url}: revision {revision}") for url, revision in found.engines.items()),
    ]
    show(*(f"{label:<12}{value}" for label, value in rows))

"""What a store holds."""

from dataclasses import dataclass

from mathkg.graph.sources import documents_of, graphs_of, read_sources
from mathkg.store.pins import read_pins
from mathkg.store.repository import Repository


@dataclass(frozen=True)
class SourceStatus:
    name: str
    documents: int
    graphs: list[str]
    licence: str | None
    attribution: str | None


@dataclass(frozen=True)
class SnapshotStatus:
    revision: int
    published: str
    action: str


@dataclass(frozen=True)
class Status:
    path: str
    base_url: str
    format: int
    documents: int
    classes: dict[str, int]
    """By MSC version."""
    graph_bytes: int
    sources: list[SourceStatus]
    added_rules: list[str]
    snapshots: list[SnapshotStatus]
    """The current one, then those that rollbacks would return to."""
    engines: dict[str, int]
    """By URL, the revision that was last sent."""


def status(repository: Repository) -> Status:
    snapshot = repository.current()
    manifest = snapshot.manifest
    return Status(
        path=str(repository.path),
        base_url=manifest.base_url,
        format=manifest.format,
        documents=manifest.documents,
        classes={row["version"].value: int(row["classes"].value) for row in snapshot.select("core/scheme-sizes")},
        graph_bytes=snapshot.graph_bytes(),
        sources=[
            SourceStatus(
                name,
                sum(1 for _ in documents_of(snapshot, name)),
                [graph.value for graph in graphs_of(snapshot, name)],
                source.licence,
                source.attribution,
            )
            for name, source in read_sources(snapshot).items()
        ],
        added_rules=sorted(manifest.added_rules),
        snapshots=[SnapshotStatus(kept.revision, kept.published, kept.action) for kept in repository.history(100)],
        engines={pin.url: pin.revision for pin in read_pins(repository.path)},
    )

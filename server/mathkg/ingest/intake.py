"""The state that the collectors of one load share: its options, its sources and its report."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import TypeVar

from pyoxigraph import NamedNode

from mathkg.graph.sources import claim_graph
from mathkg.ingest.report import LoadReport, RecordChange
from mathkg.ingest.settings import ReportSettings
from mathkg.ingest.transaction import Transaction
from mathkg.model.entries import source_among, source_name

T = TypeVar("T")


@dataclass(frozen=True)
class IntakeOptions:
    """What the operator has said about a load as a whole."""

    strict: bool = False
    replace: bool = False
    """Whether the input is all of its sources, so that what it no longer has is to be removed."""
    force: bool = False
    """Whether to remove that even if the input was empty, or some of it was skipped."""
    source: str | None = None
    """As the operator typed it."""
    inputs: tuple[PurePath, ...] = ()
    """The files and folders that were named. Other writes than a load have none, and miss nothing."""
    report: ReportSettings = ReportSettings()


@dataclass
class Intake:
    """One load in progress."""

    transaction: Transaction
    options: IntakeOptions
    known_sources: Collection[str]
    """Those that the store had before."""
    report: LoadReport = field(default_factory=LoadReport)
    sources: set[str] = field(default_factory=set)
    """Those that the input speaks for."""
    graphs: set[NamedNode] = field(default_factory=set)
    """Those that the input gave."""
    has_empty_input: bool = False

    @property
    def may_remove(self) -> bool:
        """Whether what the input lacks is to go. A skipped record or an empty file may be just what it lacks."""
        return self.options.replace and (self.options.force or not (self.has_empty_input or self.report.skipped))

    def name_in_store(self, name: str, file: str) -> str:
        """A source's name, or the one that store format 1 made of the same file name or ``--source``."""
        if (self.options.source or file).isascii():
            return name
        text = self.options.source or PurePath(file.removesuffix(".gz")).stem
        return source_among(self.known_sources, text) if name == source_name(text) else name

    def sources_to_compare(self, with_entries: Collection[str]) -> list[str]:
        """The sources in which a collector looks for what the input lacks, given those for which it had entries."""
        wanted = self.sources if self.options.replace else with_entries if self.options.inputs else ()
        return sorted(source for source in wanted if source in self.known_sources)

    def absent(self, kind: str, things: Collection[T]) -> Collection[T]:
        """Of what the store has and the input lacks, that which is to be removed. The rest is counted as missing."""
        if self.may_remove:
            return things
        if self.options.inputs:
            self.report.miss(kind, len(things))
        return ()

    def claim(self, graph: NamedNode, source: str) -> None:
        claim_graph(self.transaction.editor, graph, source)
        self.graphs.add(graph)

    def tell(self, change: RecordChange) -> None:
        self.report.name(change, self.options.report.max_reported_records)

    def file_name(self, path: str) -> str | None:
        """What the ledger calls a file: its path from the folder that was named. None for an answer of a server."""
        for named in self.options.inputs:
            if PurePath(path).is_relative_to(named):
                return PurePath(path).relative_to(named.parent).as_posix()
        return None

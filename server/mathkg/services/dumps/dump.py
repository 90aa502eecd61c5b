"""The graph, or a part of it, as one file."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO

import orjson
from pyoxigraph import Literal, Triple, parse

from mathkg.graph.core import core_quads
from mathkg.graph.mapping.changes import table_graphs
from mathkg.graph.msc import msc_versions
from mathkg.graph.sources import graphs_of, read_sources
from mathkg.model.entries import Source
from mathkg.model.errors import NotFoundError
from mathkg.model.rdf.iris import scheme_iri
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.services.describe.description import is_node, with_parts
from mathkg.services.dumps.crosswalk import Crosswalk, offered_crosswalks, write_crosswalk
from mathkg.services.dumps.parquet import DOCUMENTS, TRIPLES, ParquetDump, parquet_of
from mathkg.services.links.described import all_links
from mathkg.services.output_file import compressing, output_file
from mathkg.store.cache import built_file, cached_file
from mathkg.store.snapshot import GraphView, Snapshot
from mathkg.writers import rdf
from mathkg.writers.rdf import RdfSyntax
from mathkg.writers.scholix import scholix_json


@dataclass(frozen=True)
class LinkDump:
    scheme = None
    content = "links"
    file_name = "scholix.jsonl.gz"
    media_type = "application/jsonl"


def write_links(view: Snapshot, output: IO[bytes]) -> None:
    for _, link in all_links(view):
        output.write(orjson.dumps(scholix_json(link), option=orjson.OPT_APPEND_NEWLINE))


@dataclass(frozen=True)
class Dump:
    syntax: RdfSyntax
    core: bool = False
    scheme: str | None = None
    """One MSC version, or everything."""

    @property
    def file_name(self) -> str:
        part = f"msc{self.scheme}" if self.scheme else "mathkg"
        return f"{part}-{self.content}.{self.syntax.suffix}.gz"

    @property
    def content(self) -> str:
        return "core" if self.core else "expanded"

    @property
    def media_type(self) -> str:
        return self.syntax.media_type


AnyDump = Dump | Crosswalk | LinkDump | ParquetDump


@dataclass(frozen=True)
class DumpFile:
    path: Path
    sha256: str


def offered_dumps(view: GraphView) -> list[AnyDump]:
    schemes = (None, *msc_versions(view))
    graphs = (Dump(each, core, scheme) for scheme in schemes for core in (False, True) for each in rdf.GRAPH_SYNTAXES)
    return [*graphs, TRIPLES, DOCUMENTS, *offered_crosswalks(), LinkDump()]


def is_gzipped(dump: AnyDump) -> bool:
    return dump.file_name.endswith(".gz")


def credits_of(view: GraphView, scheme: str | None) -> list[Source]:
    """The sources that a dump can draw on. Any loaded RDF may speak of a scheme's classes."""
    sources = read_sources(view).values()
    if not scheme:
        return list(sources)
    others = {view.iris.scheme_graph(version) for version in msc_versions(view) if version != scheme}
    return [source for source in sources if set(graphs_of(view, source.name)) - others]


def write_dump(view: Snapshot, dump: AnyDump, output: IO[bytes]) -> None:
    if dump.scheme and dump.scheme not in (versions := msc_versions(view)):
        raise NotFoundError(f"the store has no MSC version {dump.scheme}; it has: {', '.join(versions) or 'none'}")
    if isinstance(dump, Crosswalk):
        write_crosswalk(view, dump, output)
    elif isinstance(dump, LinkDump):
        write_links(view, output)
    elif isinstance(dump, ParquetDump):
        output.writelines(parquet_of(view, dump))
    elif dump.core:
        rdf.write(_core(view, dump.scheme), output, dump.syntax, PREFIXES)
    elif dump.scheme:
        rdf.write(_expanded_scheme(view, dump.scheme), output, dump.syntax, PREFIXES)
    else:
        _write_expanded(view, dump.syntax, output)


def _write_expanded(view: Snapshot, syntax: RdfSyntax, output: IO[bytes]) -> None:
    from mathkg.columns.exports import n_triples  # Most processes never need the translator that it loads.

    is_by_line = syntax in (rdf.N_TRIPLES, rdf.N_QUADS)
    if (lines := n_triples(view, by_subject=not is_by_line)) is None:
        rdf.write_default_graph(view.store, output, syntax, PREFIXES)
    elif is_by_line:
        output.writelines(lines)
    else:
        parsed = (parse(some, rdf.N_TRIPLES.format, lenient=True) for some in lines)
        rdf.write(chain.from_iterable(parsed), output, syntax, PREFIXES)


def save_dump(view: Snapshot, dump: AnyDump, path: Path) -> None:
    with output_file(path) as output:
        write_dump(view, dump, output)


def cached_dump(snapshot: Snapshot, dump: AnyDump) -> DumpFile:
    """Built when it is first asked for."""
    path = cached_file(snapshot, dump.file_name, partial(_write_file, snapshot.local, dump))
    checksum = cached_file(snapshot, dump.file_name + ".sha256", partial(_write_checksum, path))
    return DumpFile(path, checksum.read_text(encoding="ascii"))


def built_dump(snapshot: Snapshot, dump: AnyDump) -> DumpFile | None:
    """Never waits, and never builds."""
    is_built = all(built_file(snapshot, name) for name in (dump.file_name, f"{dump.file_name}.sha256"))
    return cached_dump(snapshot, dump) if is_built else None


def _write_file(view: Snapshot, dump: AnyDump, path: Path) -> None:
    with compressing(path) if is_gzipped(dump) else path.open("wb") as output:
        write_dump(view, dump, output)


def _write_checksum(path: Path, target: Path) -> None:
    with path.open("rb") as file:
        target.write_text(hashlib.file_digest(file, "sha256").hexdigest(), encoding="ascii")


def _core(view: GraphView, scheme: str | None) -> Iterator[Triple]:
    if not scheme:
        yield from (quad.triple for quad in core_quads(view))
    graphs = [view.iris.scheme_graph(version) for version in ([scheme] if scheme else msc_versions(view))]
    for graph in graphs if scheme else graphs + table_graphs(view):
        yield from (quad.triple for quad in view.store.quads_for_pattern(None, None, None, graph))


def _expanded_scheme(view: GraphView, scheme: str) -> Iterator[Triple]:
    rows = view.select("dump/namespace", namespace=Literal(scheme_iri(scheme).value))
    return with_parts(view, (Triple(*row) for row in rows), partial(is_node, view.iris))

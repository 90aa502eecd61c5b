"""Every identifier in the store, as a table or as RDF linksets."""

import csv
from codecs import getwriter
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO

from pyoxigraph import Literal, NamedNode, Triple

from mathkg.model.cells import guarded
from mathkg.model.errors import UsageError
from mathkg.model.identifiers import TYPES, Identifier, parse_identifier
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.vocabulary import PREFIXES, term
from mathkg.store.snapshot import GraphView
from mathkg.writers import rdf

_DATASET_OF = {name: name for name, kind in TYPES.items() if kind.iri} | dict.fromkeys(("de", "zbl", "jfm"), "zbmath")
_DATASETS = {dataset: TYPES[name] for name, dataset in _DATASET_OF.items()}
_PREDICATES = {name: term("owl:sameAs" if kind.joins else "rdfs:seeAlso") for name, kind in _DATASETS.items()}


@dataclass(frozen=True)
class Crosswalk:
    syntax: rdf.RdfSyntax | None = None
    """None for CSV."""
    dataset: str | None = None
    """One outside dataset, or all."""

    scheme = None
    content = "crosswalk"

    def __post_init__(self) -> None:
        if self.dataset and self.dataset not in _DATASETS:
            raise UsageError(f"there is no dataset {self.dataset}; the datasets are: {', '.join(_DATASETS)}")

    @property
    def file_name(self) -> str:
        return (
            f"crosswalk{'-' + self.dataset if self.dataset else ''}.{self.syntax.suffix if self.syntax else 'csv'}.gz"
        )

    @property
    def media_type(self) -> str:
        return self.syntax.media_type if self.syntax else "text/csv"


def offered_crosswalks() -> list[Crosswalk]:
    whole = map(Crosswalk, (None, rdf.TURTLE, rdf.N_TRIPLES))
    return [*whole, *(Crosswalk(rdf.N_TRIPLES, dataset) for dataset in _DATASETS)]


def write_crosswalk(view: GraphView, wanted: Crosswalk, output: IO[bytes]) -> None:
    if wanted.syntax:
        rdf.write(_linksets(view, wanted.dataset), output, wanted.syntax, PREFIXES)
        return
    table = csv.writer(getwriter("utf-8")(output))
    table.writerow(("resource", "type", "value", "iri"))
    for subject, found in _pairs(view, wanted.dataset):
        table.writerow((subject.value, guarded(found.type), guarded(found.value), found.iri))


def _pairs(view: GraphView, dataset: str | None) -> Iterator[tuple[NamedNode, Identifier]]:
    for subject, text in view.select("identifiers/crosswalk"):
        type_name, _, value = text.value.partition(":")
        if not dataset or _DATASET_OF.get(type_name) == dataset:
            # Only a serial's ISSN is held as it was printed.
            found = parse_identifier("issn", value) if type_name == "issn" else None
            yield subject, found or Identifier(type_name, value)


def _linksets(view: GraphView, only: str | None) -> Iterator[Triple]:
    """The descriptions come last, when the links have been counted."""
    sizes = Counter({only: 0} if only else {})
    for subject, found in _pairs(view, only):
        if iri := found.iri:
            sizes[dataset := _DATASET_OF[found.type]] += 1
            yield Triple(subject, _PREDICATES[dataset], NamedNode(iri))
    for dataset, size in sorted(sizes.items()):
        yield from _description(view.iris, dataset, size)


def describe_linksets(view: GraphView) -> Iterator[Triple]:
    sizes = Counter(_DATASET_OF[found.type] for _, found in _pairs(view, None) if found.iri)
    for dataset, size in sorted(sizes.items()):
        yield from _description(view.iris, dataset, size)


def _description(iris: Iris, dataset: str, size: int) -> Iterator[Triple]:
    file = f"{iris.base}dumps/{Crosswalk(rdf.N_TRIPLES, dataset).file_name}"
    linkset, target = NamedNode(file + "#linkset"), NamedNode(file + "#target")
    yield Triple(linkset, term("rdf:type"), term("void:Linkset"))
    yield Triple(linkset, term("void:subjectsTarget"), iris.dataset)
    yield Triple(linkset, term("void:objectsTarget"), target)
    yield Triple(linkset, term("void:linkPredicate"), _PREDICATES[dataset])
    yield Triple(linkset, term("void:triples"), Literal(size))
    yield Triple(linkset, term("void:dataDump"), NamedNode(file))
    yield Triple(target, term("rdf:type"), term("void:Dataset"))
    yield Triple(target, term("dcterms:identifier"), Literal(dataset))
    yield Triple(target, term("void:uriSpace"), Literal(str(_DATASETS[dataset].iri).format("")))

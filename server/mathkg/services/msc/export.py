"""One version of the classification, written from the graph in another format."""

from collections.abc import Callable, Iterator

from pyoxigraph import Literal, Triple, parse

from mathkg.graph.mapping.labels import label_facts
from mathkg.graph.mapping.scheme import read_scheme
from mathkg.graph.msc import msc_versions
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.msc.classes import MscClass, code_order
from mathkg.model.rdf.iris import class_iri, scheme_iri
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.store.snapshot import GraphView
from mathkg.writers import rdf
from mathkg.writers.msc import kwic, skos, table, tex
from mathkg.writers.msc.edition import Edition

_WRITERS: dict[str, Callable[[Edition], bytes]] = {"csv": table.write, "tex": tex.write, "kwic": kwic.write}
FORMATS = ("skos", *_WRITERS)


def export_scheme(
    view: GraphView,
    format: str,
    version: str | None = None,
    language: str | None = None,
    syntax: rdf.RdfSyntax = rdf.TURTLE,
) -> bytes:
    """By default the newest version, in English. ``syntax`` is that of SKOS."""
    if format not in FORMATS:
        raise UsageError(f"there is no format {format}; the formats are: {', '.join(FORMATS)}")
    version = _stored_version(view, version)
    language = language.lower() if language and language.lower() != "en" else None
    if format == "skos":
        return skos.write(_triples(view, version, language), syntax, PREFIXES)
    only_labels = language or format == "kwic"
    classes = _labelled(view, version, language or "en") if only_labels else list(read_scheme(view, version).values())
    return _WRITERS[format](Edition(version, sorted(classes, key=lambda each: code_order(each.code)), language))


def _stored_version(view: GraphView, version: str | None) -> str:
    versions = msc_versions(view)
    if not versions or (version and version not in versions):
        wanted = f"MSC version {version}" if version else "MSC"
        raise NotFoundError(f"the store has no {wanted}; it has: {', '.join(versions) or 'none'}")
    return version or max(versions)


def _labelled(view: GraphView, version: str, language: str) -> list[MscClass]:
    """The classes that have a label in this language, with that label as their wording."""
    rows = view.select("msc/labels-in-language", scheme=scheme_iri(version), language=Literal(language))
    labels = {row["code"].value: (row["tex"] or row["label"]).value for row in rows}
    if not labels:
        raise NotFoundError(f"MSC{version} has no labels in {language}; add them with `mathkg load FILE --lang`")
    return [MscClass(version, code, label) for code, label in labels.items()]


def _triples(view: GraphView, version: str, language: str | None) -> Iterator[Triple]:
    yield from (quad.triple for quad in view.store.quads_for_pattern(None, None, None, view.iris.scheme_graph(version)))
    for each in _labelled(view, version, language) if language else ():
        facts = label_facts(str(class_iri(version, each.code)), each.wording, language or "")
        text = "".join(" ".join(fact) + " .\n" for fact in facts)
        yield from (quad.triple for quad in parse(text, rdf.N_TRIPLES.format))

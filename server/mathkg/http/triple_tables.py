"""Triples as the text and links of a page."""

from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from pyoxigraph import Literal, NamedNode, Triple

from mathkg.http.addresses import description_path, path_of
from mathkg.http.urls import local
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import Fact, fact_of
from mathkg.model.rdf.vocabulary import compact, term

_LABELS = [
    term(name)
    for name in ("skos:prefLabel", "dcterms:title", "schema:name", "rdfs:label", "foaf:name", "mkg:printedName")
]
"""The best first."""
_CODE = term("mkg:classCode")


@dataclass(frozen=True)
class DisplayedTerm:
    """An RDF term as a page shows it."""

    text: str
    href: str | None = None
    language: str | None = None
    why: str | None = None
    """The link to the proof, if this is the end of an inferred triple."""


Table = dict[DisplayedTerm, list[DisplayedTerm]]


@dataclass(frozen=True)
class Section:
    subject: DisplayedTerm
    anchor: str
    table: Table


class Presenter:
    """The maker of a page's tables from triples, with a label and a link for each term."""

    def __init__(self, triples: list[Triple], iris: Iris, inferred: Container[Fact] = ()) -> None:
        self._inferred = inferred
        self._iris = iris
        self._labels = _best_labels(triples)
        self._described: set[object] = {triple.subject for triple in triples}

    def item(self, node: object) -> DisplayedTerm:
        if isinstance(node, Literal):
            return DisplayedTerm(node.value, language=node.language)
        if isinstance(node, NamedNode):
            return DisplayedTerm(self._labels.get(node) or self._short(node), self._href(node))
        return DisplayedTerm(str(node))

    def sections(self, triples: Iterable[Triple]) -> dict[object, Section]:
        """One per subject."""
        sections: dict[object, Section] = {}
        for triple in sorted(triples, key=lambda t: (*_natural(t.subject), str(t.predicate), *_natural(t.object))):
            if (subject := triple.subject) not in sections:
                anchor = subject.value.partition("#")[2] if isinstance(subject, NamedNode) else ""
                sections[subject] = Section(self.item(subject), anchor, {})
            sections[subject].table.setdefault(self._predicate(triple), []).append(self._end(triple.object, triple))
        return sections

    def incoming(self, links: Iterable[Triple]) -> Table:
        table: Table = {}
        for link in links:
            table.setdefault(self._predicate(link), []).append(self._end(link.subject, link))
        return table

    def _end(self, node: object, triple: Triple) -> DisplayedTerm:
        if (fact := fact_of(triple)) not in self._inferred:
            return self.item(node)
        query = urlencode(dict(zip(("subject", "predicate", "object"), fact, strict=True)))
        return replace(self.item(node), why=local(f"why?{query}"))

    def _predicate(self, triple: Triple) -> DisplayedTerm:
        return DisplayedTerm(self._short(triple.predicate), self._href(triple.predicate))

    def _short(self, node: NamedNode) -> str:
        return compact(node.value).removeprefix(self._iris.base)

    def _href(self, node: NamedNode) -> str | None:
        if path := path_of(node.value, self._iris):
            # Only the page of triples has a place for each part.
            return local(path.replace("#", "?view=triples#") if node.value.startswith(self._iris.base) else path)
        if node in self._described:
            return local(description_path(node.value))
        if node.value.startswith(self._iris.base):  # A dump or a service. A lookup address is no page until completed.
            return None if node.value.endswith("=") else local(node.value.removeprefix(self._iris.base))
        return web_link(node.value)


def web_link(iri: str | None) -> str | None:
    """Other schemes, such as ``javascript:``, stay text."""
    return iri if iri and iri.lower().startswith(("http://", "https://")) else None


def _natural(node: object) -> tuple[str, int, str]:
    """Puts ``#reference2`` before ``#reference10``."""
    text = str(node)
    return text.rstrip("0123456789>") if "#" in text else text, len(text), text


def _best_labels(triples: list[Triple]) -> dict[object, str]:
    """English or untagged if there is one, and for a class after its code."""
    texts = [(t.subject, t.predicate, t.object) for t in triples if isinstance(t.object, Literal)]
    named = [each for each in texts if each[1] in _LABELS]
    named.sort(key=lambda each: (each[2].language in (None, "en"), -_LABELS.index(each[1]), each[2].value))
    labels: dict[object, str] = {subject: label.value for subject, _, label in named}
    return labels | {subject: f"{code.value} {labels.get(subject, '')}" for subject, p, code in texts if p == _CODE}

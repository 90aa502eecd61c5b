"""Classes, collections and schemes as the entries of a list or a tree, in a reader's language."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from pyoxigraph import NamedNode

from mathkg.model.msc.classes import code_order, parse_code
from mathkg.model.rdf.iris import split_msc_iri
from mathkg.store.snapshot import GraphView

ENGLISH = "en"


@dataclass
class Entry:
    iri: str
    labels: dict[str, str] = field(default_factory=dict)
    """By language, with formulas in TeX."""
    documents: int = 0
    below: list[str] = field(default_factory=list)
    """The IRIs of its subclasses, top classes or members, in code order."""

    @property
    def code(self) -> str | None:
        return _code(self.iri)

    def language_for(self, wanted: str) -> str:
        """The nearest that it has a label in: de-CH falls back to de, and that to English."""
        choices = (wanted, wanted.partition("-")[0], ENGLISH, *sorted(self.labels))
        return next((each for each in choices if each in self.labels), ENGLISH)

    def label(self, wanted: str) -> str:
        return self.labels.get(self.language_for(wanted), "")


def read_entries(view: GraphView, iris: Iterable[str]) -> dict[str, Entry]:
    entries = {iri: Entry(iri) for iri in iris}
    below = defaultdict(set)
    for subject, label, tex, documents, lower in view.select("msc/outline", subject=list(map(NamedNode, entries))):
        entry = entries[subject.value]
        if tex and tex.language:
            entry.labels[tex.language] = tex.value
        elif label and label.language:
            entry.labels.setdefault(label.language, label.value)
        elif documents:
            entry.documents = int(documents.value)
        elif isinstance(lower, NamedNode):
            below[entry.iri].add(lower.value)
    for iri, lowers in below.items():
        entries[iri].below = sorted(lowers, key=lambda each: code_order(_code(each) or each))
    return entries


def collections_of(view: GraphView, scheme_or_class: NamedNode) -> list[str]:
    return sorted(row["collection"].value for row in view.select("msc/collections", subject=scheme_or_class))


def _code(iri: str) -> str | None:
    found = split_msc_iri(iri)
    return found and parse_code(found[1])

"""What a person needs to mend a finding: the document's title, and where its records came from."""

from dataclasses import dataclass
from functools import lru_cache

from pyoxigraph import Literal

from mathkg.graph.documents import record_graph
from mathkg.graph.ledger import Ledger
from mathkg.model.rdf.vocabulary import term
from mathkg.model.source_record import Provenance, key_of, source_of
from mathkg.services.check.finding import Finding
from mathkg.services.check.records import is_own
from mathkg.store.snapshot import GraphView

_TITLE = term("dcterms:title")


@dataclass(frozen=True)
class RecordPlace:
    """Where a source record was last found. One from a harvest, or from a store of format 1, has no file."""

    source: str
    key: str
    file: str | None
    position: str | None


@dataclass(frozen=True)
class Location:
    """The title of a finding's document, and the places of the records to blame, or else of all its records."""

    title: str | None = None
    records: tuple[RecordPlace, ...] = ()


class Locator:
    """Looks up the location of one finding at a time, so that only those that are printed cost anything."""

    def __init__(self, view: GraphView) -> None:
        self._view = view
        self._described = lru_cache(1)(self._describe)  # The findings on one document follow each other.

    def locate(self, finding: Finding) -> Location:
        if not (number := self._view.iris.document_number(finding.subject)):
            return Location()
        title, provenances = self._described(number)
        blamed = finding.record_ids or self._with_evidence(finding, number, list(provenances)) or provenances
        return Location(title, tuple(_place(record_id, provenances[record_id]) for record_id in blamed))

    def _describe(self, number: int) -> tuple[str | None, dict[str, Provenance]]:
        """A title from loaded RDF serves if the document has none of its own."""
        quads = self._view.quads(self._view.iris.document(number), _TITLE, None)
        titles = [
            (not is_own(self._view, each), each.object.value) for each in quads if isinstance(each.object, Literal)
        ]
        return min(titles)[1] if titles else None, Ledger(self._view).records_of(number)[0]

    def _with_evidence(self, finding: Finding, number: int, record_ids: list[str]) -> list[str]:
        if not finding.evidence or len(record_ids) < 2:
            return []
        document, (predicate, value) = self._view.iris.document(number), finding.evidence
        return [
            each for each in record_ids if any(self._view.quads(None, predicate, value, record_graph(document, each)))
        ]


def _place(record_id: str, found: Provenance) -> RecordPlace:
    return RecordPlace(source_of(record_id), found.key or key_of(record_id), found.file, found.position)

"""The documents that a reference means, that cite a document, or that resemble it, by their EuDML URNs."""

from collections.abc import Iterable

from mathkg.graph.documents import identifiers_of
from mathkg.model.eudml import eudml_urn
from mathkg.model.record import Record
from mathkg.protocols.eudml.pointers import document_pointed_at
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.matcher import THRESHOLD, Matcher
from mathkg.search.similar import similar_items
from mathkg.store.snapshot import GraphView, Snapshot


def matching(snapshot: Snapshot, references: Iterable[str]) -> list[list[str]]:
    """For each reference, the documents that reach the threshold, best first."""
    matcher = Matcher(snapshot)
    found = (matcher.match(Citation(text=" ".join(text.split()))) for text in references)
    return [_urns(snapshot, (each.number for each in matches if each.probability >= THRESHOLD)) for matches in found]


def citing(view: GraphView, pointer: str) -> list[str]:
    if not (number := document_pointed_at(view, pointer)):
        return []
    rows = view.select("eudml/citing", document=view.iris.document(number))
    return _urns(view, sorted(filter(None, (view.iris.document_number(row["citing"].value) for row in rows))))


def similar(snapshot: Snapshot, pointer: str, limit: int) -> dict[str, float]:
    """With their scores, best first."""
    if not (number := document_pointed_at(snapshot, pointer)):
        return {}
    scores = dict(similar_items(snapshot, number, limit))
    return dict(zip(_urns(snapshot, scores), scores.values(), strict=True))


def _urns(view: GraphView, numbers: Iterable[int]) -> list[str]:
    """Whole records would take far longer to read."""
    return [eudml_urn(number, Record(identifiers_of(view, number))) for number in numbers]

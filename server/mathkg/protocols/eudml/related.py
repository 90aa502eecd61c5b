"""Batch Ref, Reverse Ref and Similar Items."""

from collections.abc import Iterable

from flask import Blueprint, Response

from mathkg.graph.documents import identifiers_of
from mathkg.http.context import settings_of, snapshot
from mathkg.http.openapi import documented
from mathkg.model.eudml import eudml_urn
from mathkg.model.record import Record
from mathkg.protocols.eudml.batches import answer, batch, batch_parts, field
from mathkg.protocols.eudml.pointers import document_pointed_at
from mathkg.protocols.eudml.settings import RestSettings
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.matcher import THRESHOLD, Matcher
from mathkg.search.similar import similar_items
from mathkg.store.snapshot import GraphView, Snapshot
from mathkg.writers.xml import Element, child, root

blueprint = Blueprint("related", __name__)

_REFERENCES = "ref-batch-request/ref-item"
_CITED = "referencing-ids-request/ids-batch/id-item"
_MODELS = "ids-batch-request/id-item"
_AN_ID = "<eudml-id>urn:eudml:doc:10000000001</eudml-id>"
_A_REFERENCE = "<inref>E. Noether, Idealtheorie in Ringbereichen, Math. Ann. 83 (1921)</inref><myid>1</myid>"


@blueprint.post("/batchref")
@documented("EuDML", *batch_parts(_REFERENCES, _A_REFERENCE))
def batch_ref() -> Response:
    """Match reference strings."""
    items, top = batch(_REFERENCES), root("ref-batch-response", {})
    references = [field(item, "inref") for item in items]
    for asked, reference, urns in zip(items, references, matching(snapshot(), references), strict=True):
        item = child(top, "ref-item")
        child(item, "inref", reference)
        child(item, "myid", asked.findtext("myid"))
        child(item, "eudml-id", next(iter(urns), None))
        child(item, "matches", str(len(urns)))
    return answer(top)


@blueprint.post("/reverseref")
@documented("EuDML", *batch_parts(_CITED, _AN_ID))
def reverse_ref() -> Response:
    """The documents that cite each given one."""
    items = child(top := root("referencing-ids-response", {}), "ids-batch")
    for pointer in _pointers(_CITED):
        found = child(_echo(items, pointer), "referencing-ids")
        for urn in citing(snapshot(), pointer):
            child(found, "eudml-id", urn)
    return answer(top)


@blueprint.post("/similarItems")
@documented("EuDML", *batch_parts(_MODELS, _AN_ID))
def similar_documents() -> Response:
    """The documents most like each given one."""
    top = root("ids-batch-response", {})
    for pointer in _pointers(_MODELS):
        found = child(_echo(top, pointer), "similar-items")
        for urn, score in similar(snapshot(), pointer, settings_of(RestSettings).eudml_similar_items).items():
            child(item := child(found, "similar-item"), "eudml-id", urn)
            child(item, "score", f"{score:.7f}")
    return answer(top)


def _pointers(path: str) -> list[str]:
    return [field(item, "eudml-id").strip() for item in batch(path)]


def _echo(parent: Element, pointer: str) -> Element:
    child(item := child(parent, "id-item"), "eudml-id", pointer)
    return item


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

"""From what EuDML's clients call a document to the document."""

from mathkg.graph.core import read_records
from mathkg.graph.documents import documents_with
from mathkg.graph.ledger import Ledger
from mathkg.model.eudml import STAND_IN_BASE, eudml_number, number_in_pointer
from mathkg.model.identifiers import Identifier
from mathkg.model.record import Record
from mathkg.store.snapshot import GraphView


def document_pointed_at(view: GraphView, pointer: str) -> int | None:
    """A stand-in still resolves after its document got a real EuDML number, or was merged into another."""
    if own := _own_number(view, pointer):
        return _survivor(view, own)
    if not (number := number_in_pointer(pointer)):
        return None
    if number > STAND_IN_BASE:
        return _survivor(view, number - STAND_IN_BASE)
    return min(documents_with(view, Identifier("eudml", str(number))), default=None)


def record_pointed_at(view: GraphView, pointer: str) -> tuple[int, Record] | None:
    number = document_pointed_at(view, pointer)
    return next(iter(read_records(view, [number]).items()), None) if number else None


def current_number(view: GraphView, pointer: str) -> int | None:
    """The EuDML number that the document has now. Of one that is not in the store, the pointer alone tells it."""
    if found := record_pointed_at(view, pointer):
        return eudml_number(*found)
    own = _own_number(view, pointer)
    return STAND_IN_BASE + own if own else number_in_pointer(pointer)


def _own_number(view: GraphView, pointer: str) -> int | None:
    """A document's IRI looks like EuDML's URL, but holds the store's number."""
    iri = pointer.strip()
    return view.iris.document_number(iri) if iri.startswith(view.iris.base + "doc/") else None


def _survivor(view: GraphView, number: int | None) -> int | None:
    ledger = Ledger(view)
    while number and not ledger.holds(number):
        removal = ledger.removal(view.iris.document(number))
        number = view.iris.document_number(removal.successor.value) if removal and removal.successor else None
    return number

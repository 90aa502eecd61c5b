"""Finding a document by whatever a person calls it."""

from mathkg.graph.documents import documents_with
from mathkg.graph.ledger import Ledger
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.identifiers import TYPES, Identifier, identifier_named, parse_identifier
from mathkg.store.snapshot import GraphView


def documents_named(view: GraphView, name: str) -> list[int]:
    """``name`` is a document's number or IRI, or an identifier in any usual spelling."""
    number = view.iris.document_number(name.strip().removeprefix("doc/"))
    if number and Ledger(view).holds(number):
        return [number]
    return sorted({number for identifier in _readings(name) for number in documents_with(view, identifier)})


def document_named(view: GraphView, name: str) -> int:
    match documents_named(view, name):
        case []:
            raise NotFoundError(f"the store has no document {name}")
        case [number]:
            return number
        case several:
            raise UsageError(f"{name} fits the documents {', '.join(map(str, several))}: name one by its number")


def _readings(name: str) -> set[Identifier]:
    """A bare number is only ever a DE number: as an MR or EuDML number it would be some other document."""
    types = ["de"] if name.strip().isdigit() else TYPES
    type_name, _, value = name.partition(":")
    return set(filter(None, [identifier_named(type_name, value), *(parse_identifier(each, name) for each in types)]))

"""What someone means by the text in the search box."""

from mathkg.graph.document_names import documents_named
from mathkg.model.errors import QueryError
from mathkg.model.msc.classes import parse_code
from mathkg.search.kinds import CLASSES
from mathkg.search.languages.document_search import DOCUMENT_FIELDS
from mathkg.search.languages.search_string import parse_search
from mathkg.search.languages.settings import SearchLimits
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.matcher import Matcher
from mathkg.search.text_index import index_of
from mathkg.search.tree import EVERYTHING, And, Between, Key, Node, Or, Words
from mathkg.services.search.suggest import IDENTIFIED
from mathkg.store.snapshot import Snapshot

SURE = 0.8


def read_search(snapshot: Snapshot, text: str, limits: SearchLimits) -> tuple[Node, str | None]:
    """The query and, if the text had to be taken as plain words, why."""
    if not text:
        return EVERYTHING, None
    try:
        query, fault = parse_search(text, DOCUMENT_FIELDS, limits), None
    except QueryError as error:
        query, fault = Words(text), str(error)
    named = [Between("number", number, number) for number in _identified(snapshot, text)]
    return Or((query, *named)) if named else query, fault


def destination(snapshot: Snapshot, text: str) -> str | None:
    """The IRI of the one class or document that a code, an identifier or a whole reference names."""
    if (code := parse_code(text)) and (iri := class_with(snapshot, code)):
        return iri
    numbers = _identified(snapshot, text)
    if not numbers and _is_reference(text):
        numbers = [match.number for match in Matcher(snapshot).match(Citation(text), 1) if match.probability >= SURE]
    return snapshot.iris.document(numbers[0]).value if len(numbers) == 1 else None


def class_with(snapshot: Snapshot, code: str) -> str | None:
    """In the newest version that has the code."""
    hits = index_of(snapshot, CLASSES).search(And((Key("code", code), IDENTIFIED["class"])), 1).hits
    return hits[0].iri if hits else None


def _identified(snapshot: Snapshot, text: str) -> list[int]:
    """A short number is a year or a volume sooner than an id."""
    return [] if text.isdigit() and len(text) <= 4 else documents_named(snapshot, text)


def _is_reference(text: str) -> bool:
    """Mere words of a title, and a search by fields, ask for a list."""
    labels = tuple(f"{field.label}:" for field in DOCUMENT_FIELDS if field.label not in ("doi", "arxiv"))
    words = text.lower().split()
    is_fielded = any(word.lstrip("(!").startswith(labels) for word in words)
    return len(words) >= 4 and any(map(str.isdigit, text)) and not is_fielded

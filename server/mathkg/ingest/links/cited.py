"""Which stored document a partner means."""

from mathkg.graph.document_names import documents_named
from mathkg.graph.documents import documents_with
from mathkg.model.identifiers import TYPES, identifiers_in_text
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.matcher import Matcher
from mathkg.store.draft import Draft
from mathkg.store.snapshot import GraphView, Snapshot

_LEAST_PROBABILITY = 0.6
_FEWEST_WORDS = 4


def cited_documents(view: GraphView, names: tuple[str, ...]) -> list[int]:
    """The first name that the store knows decides. Several documents mean that it is ambiguous."""
    found = (documents_named(view, name) or documents_in_reference(view, name) for name in names)
    matched = (_matched(view, name) for name in names)
    return next(filter(None, found), []) or next(filter(None, matched), [])


def documents_in_reference(view: GraphView, reference: str) -> list[int]:
    """By the identifiers in it. An ISBN counts only alone, since beside a chapter's DOI it names something else."""
    identifiers = identifiers_in_text(reference)
    own = [each for each in identifiers if TYPES[each.type].joins] or identifiers
    return next(filter(None, (sorted(documents_with(view, each)) for each in own)), [])


def _matched(view: GraphView, reference: str) -> list[int]:
    """By its words. A draft has no text index yet, but a sync leaves the documents as its origin has them."""
    snapshot = view.origin if isinstance(view, Draft) else view
    if not isinstance(snapshot, Snapshot) or len(reference.split()) < _FEWEST_WORDS:
        return []
    best = Matcher(snapshot).match(Citation(reference), 1)
    return [match.number for match in best if match.probability >= _LEAST_PROBABILITY]

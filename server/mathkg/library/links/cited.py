"""Which stored document a partner means."""

from mathkg.graph.documents import documents_with
from mathkg.graph.snapshot import GraphView
from mathkg.library.naming import documents_named
from mathkg.model.identifiers import TYPES, identifiers_in_text


def cited_documents(view: GraphView, names: tuple[str, ...]) -> list[int]:
    """The first name that the store knows decides. Several documents mean that it is ambiguous."""
    found = (documents_named(view, name) or documents_in_reference(view, name) for name in names)
    return next(filter(None, found), [])


def documents_in_reference(view: GraphView, reference: str) -> list[int]:
    """By the identifiers in it. An ISBN counts only alone, since beside a chapter's DOI it names something else."""
    identifiers = identifiers_in_text(reference)
    own = [each for each in identifiers if TYPES[each.type].joins] or identifiers
    return next(filter(None, (sorted(documents_with(view, each)) for each in own)), [])

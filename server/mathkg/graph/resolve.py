"""From an identifier to what it names in the store."""

from pyoxigraph import Literal, NamedNode

from mathkg.graph.documents import documents_with
from mathkg.graph.identities import MERGED_INTO, former_person, identified_by
from mathkg.graph.ledger import Ledger
from mathkg.graph.ontology import definitions
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.identifiers import TYPES, Identifier, identifier_named, type_named
from mathkg.store.snapshot import GraphView

_AUTHOR_CODE = "author"
_MINTED_AS = {_AUTHOR_CODE: "author", "orcid": "author", "issn": "serial", "swmath": "software"}


def resolve(view: GraphView, type_name: str, text: str) -> list[NamedNode]:
    """At least one resource. Type and value may be in any usual spelling."""
    identifier = identifier_named(type_name, text)
    if identifier and (found := _named_by(view, identifier)):
        return sorted(set(found), key=str)
    if not (known := type_named(type_name)) and type_name.lower() != _AUTHOR_CODE:
        raise UsageError(f"there is no identifier type {type_name}; the types are: {', '.join(TYPES)}, {_AUTHOR_CODE}")
    if not identifier:
        raise UsageError(f"{text!r:.200} is not a valid {TYPES[known].label if known else 'author code'}")
    raise NotFoundError(f"the store holds nothing with the identifier {identifier}")


def joined_to(view: GraphView, resource: NamedNode) -> NamedNode | None:
    """The person or serial that has taken this one's place: by an identifier, by evidence or by a decision."""
    if not resource.value.startswith(view.iris.base):
        return None
    current = current_path(view, path := view.iris.path(resource))
    return view.iris.at(current) if current != path else None


def current_path(view: GraphView, path: str) -> str:
    """The end of the redirects from a person's or serial's path."""
    paths = [path]
    while (following := _next_in_place_of(view, paths[-1])) not in paths:
        paths.append(following)
    return paths[-1]


def _next_in_place_of(view: GraphView, path: str) -> str:
    if path.startswith("person/"):
        return former_person(view, path) or path
    if not path.startswith(("author/", "serial/")):
        return path
    merged = (view.iris.path(quad.object) for quad in view.quads(view.iris.at(path), MERGED_INTO, None))
    return next(merged, None) or identified_by(view, path)


def _named_by(view: GraphView, identifier: Identifier) -> list[NamedNode]:
    documents = list(map(view.iris.document, documents_with(view, identifier)))
    if identifier.type == "isbn":
        return _books(view, identifier.value, documents)
    if kind := _MINTED_AS.get(identifier.type):
        name = identifier.value.lower() if identifier.type == _AUTHOR_CODE else identifier.value
        return _shared(view, NamedNode(view.iris.mint(kind, name))) or documents
    return documents


def _shared(view: GraphView, resource: NamedNode) -> list[NamedNode]:
    claimants = [row["thing"] for row in view.select("identifiers/claimants", alias=resource)]
    return [joined_to(view, each) or each for each in claimants or ([resource] if is_known(view, resource) else [])]


def _books(view: GraphView, isbn: str, own: list[NamedNode]) -> list[NamedNode]:
    """The book's chapters only if the store lacks the book itself."""
    rows = list(view.select("identifiers/printed-isbn", isbn=Literal(isbn)))
    parts = [row["document"] for row in rows if row["isPart"].value == "true"]
    return [each for each in (*own, *(row["document"] for row in rows)) if each not in parts] or parts


def is_known(view: GraphView, resource: NamedNode) -> bool:
    """Whether there is something to say about ``resource``, if only that it was removed."""
    return bool(
        list(view.select("describe/mentioned", resource=resource))
        or definitions(resource)
        or is_named_graph(view, resource)
        or Ledger(view).removal(resource)
        or Ledger(view).values(resource, MERGED_INTO)
    )


def is_named_graph(view: GraphView, resource: NamedNode) -> bool:
    return view.store.contains_named_graph(resource) and bool(list(view.select("core/graph-sample", graph=resource)))

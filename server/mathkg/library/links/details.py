"""What the Links API tells of documents and links, in one query for any number of them."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from pyoxigraph import NamedNode

from mathkg.graph.snapshot import GraphView

Details = dict[str, str]


def values_by_document(view: GraphView, query: str, numbers: Iterable[int]) -> dict[int, list[str]]:
    documents = {view.iris.document(number): number for number in numbers}
    values = defaultdict(list)
    for document, value in view.select(query, document=documents) if documents else ():
        values[documents[document]].append(value.value)
    return values


def codes_of(view: GraphView, numbers: Iterable[int]) -> dict[int, list[str]]:
    """The primary code comes first."""
    return values_by_document(view, "links/document-codes", numbers)


def details_of(view: GraphView, query: str, resources: Collection[NamedNode]) -> dict[NamedNode, Details]:
    """Of a query whose rows are a resource, the name of a detail and its value."""
    details: dict[NamedNode, Details] = {resource: {} for resource in resources}
    for resource, name, value in view.select(query, resource=details) if details else ():
        details[resource][name.value] = value.value
    return details

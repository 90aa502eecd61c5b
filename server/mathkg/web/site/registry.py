"""Which page a resource gets. One with no page of its own is shown as its triples."""

from collections.abc import Callable

from flask import Response, make_response, request
from pyoxigraph import NamedNode

from mathkg.http.context import snapshot
from mathkg.model.rdf.iris import split_msc_iri

Page = Callable[[NamedNode], Response | str | None]

_PAGES: dict[str, Page] = {}


def page_for(kind: str) -> Callable[[Page], Page]:
    """``kind`` is the first path segment of a minted IRI, or ``msc``."""

    def register(page: Page) -> Page:
        _PAGES[kind] = page
        return page

    return register


def own_page(resource: NamedNode) -> Response | None:
    if request.args.get("view") == "triples" or "#" in resource.value:
        return None
    kind = "msc" if split_msc_iri(resource.value) else resource.value.removeprefix(snapshot().iris.base).split("/")[0]
    shown = _PAGES[kind](resource) if kind in _PAGES else None
    return None if shown is None else make_response(shown)

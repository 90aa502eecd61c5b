"""The search page, its export, and suggestions while typing."""

import re
from urllib.parse import urlencode

from flask import Response, jsonify, redirect, render_template, request, stream_with_context
from flask.typing import ResponseReturnValue

from mathkg.graph.core import read_records
from mathkg.http.context import settings_of, snapshot
from mathkg.http.openapi import JSON, documented, in_query, object_of, reply
from mathkg.http.urls import local
from mathkg.model.errors import LimitError, UsageError
from mathkg.model.rdf.ntriples import batched
from mathkg.model.settings import setting_names
from mathkg.protocols.citation_matching.settings import MatchLimits
from mathkg.search.index import Hits
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.languages.settings import SearchLimits
from mathkg.search.text_index import index_of
from mathkg.search.tree import Node
from mathkg.services.entities import entities
from mathkg.services.search import facets
from mathkg.services.search.interpretation import destination, read_search
from mathkg.services.search.suggest import suggestions
from mathkg.web.site.blueprint import href, site
from mathkg.web.site.settings import SiteSettings
from mathkg.writers.records import RECORD_FORMATS

PAGE = 20
SORTS = {"relevance": (None, True), "newest": ("year", True), "oldest": ("year", False)}
KIND_NAMES = {"document": "Document", "person": "Author", "serial": "Journal", "class": "Class"}
_TEXT = in_query("q", "Words, a zbMATH search string, an identifier, an MSC code or a reference.", example="prime")
_SEARCH = (
    _TEXT,
    *(in_query(facet, f"Only documents with this {facet}.") for facet in facets.FIELDS),
    in_query("sort", "The order.", enum=[*SORTS], default="relevance"),
)


@site.get("/search")
@documented(
    "Pages",
    *_SEARCH,
    in_query("page", "Which page.", int, minimum=1, default=1),
    reply(200, "The page.", "text/html"),
    reply(303, "The text names one document or class."),
)
def search() -> ResponseReturnValue:
    """Search the documents."""
    view, text, chosen, page = snapshot(), _text(), _chosen(), _page()
    if text and set(request.args) == {"q"} and _fits_matcher(text) and (iri := destination(view, text)):
        return redirect(href(iri), 303)
    query, fault = _query()
    found = _hits(query, PAGE, (page - 1) * PAGE)
    return render_template(
        "search.html",
        title=f"Search: {text}" if text else "Search",
        text=text,
        fault=fault,
        total=found.total,
        page=page,
        pages=-(-(found.total or 0) // PAGE),
        records=read_records(view, found.numbers),
        documents=zip(found.numbers, entities(view, (hit.iri for hit in found.hits)).values(), strict=True),
        namesakes=facets.namesakes(view, text) if text and page == 1 and not chosen else [],
        chosen={facet: facets.label(view, facet, value) for facet, value in chosen.items()},
        facets={facet: facets.choices(view, query, facet, chosen.get(facet, "")) for facet in facets.FIELDS},
        link=_link,
        sorts=SORTS,
        kind_names=KIND_NAMES,
        formats=RECORD_FORMATS.values(),
        most_exported=settings_of(SiteSettings).max_exported_records,
    )


@site.get("/search/export")
@documented(
    "Pages",
    *_SEARCH,
    in_query("format", "The record format.", enum=[*RECORD_FORMATS], default="bibtex"),
    reply(200, "The records of all hits.", *(each.media_types[0] for each in RECORD_FORMATS.values())),
)
def search_export() -> Response:
    """Download what a search finds."""
    view, most = snapshot(), settings_of(SiteSettings).max_exported_records
    if not (form := RECORD_FORMATS.get(request.args.get("format", "bibtex"))):
        raise UsageError(f"format must be one of {', '.join(RECORD_FORMATS)}")
    found = _hits(_query()[0], most)
    if (found.total or 0) > most:
        raise LimitError(
            f"the search finds {found.total:,} documents and an export holds at most {most:,}: "
            f"narrow the search, or raise {setting_names('max_exported_records')}"
        )
    batches = ((batch, read_records(view, batch)) for batch in batched(found.numbers))
    documents = ((records[n], view.iris.document(n).value) for batch, records in batches for n in batch)
    headers = {"Content-Disposition": f'attachment; filename="search.{form.suffix}"'}
    return Response(stream_with_context(form.write_all(documents)), mimetype=form.media_types[0], headers=headers)


@site.get("/search/suggest")
@documented("Pages", _TEXT, reply(200, "Each href is relative to this URL.", JSON, schema=object_of(results=[dict])))
def search_suggestions() -> Response:
    """Documents, authors, journals and classes for the start of a text."""
    return jsonify(
        results=[
            {"label": each.label, "kind": KIND_NAMES[each.kind], "detail": each.description, "href": href(each.iri)}
            for each in suggestions(snapshot(), _text(), limit=8)
        ]
    )


def _text() -> str:
    text, most = request.args.get("q", "").strip(), settings_of(SearchLimits).max_search_length
    if len(text) > most:
        raise LimitError(f"a search has at most {most:,} characters; raise {setting_names('max_search_length')}")
    return text


def _fits_matcher(text: str) -> bool:
    return len(text) <= settings_of(MatchLimits).max_match_chars


def _chosen() -> dict[str, str]:
    return {facet: value for facet in facets.FIELDS if (value := request.args.get(facet, "").strip())}


def _page() -> int:
    if not re.fullmatch("[1-9][0-9]{0,8}", page := request.args.get("page", "1")):
        raise UsageError(f"page must be a whole number from 1 up, not {page!r:.40}")
    return int(page)


def _query() -> tuple[Node, str | None]:
    query, fault = read_search(snapshot(), _text(), settings_of(SearchLimits))
    return facets.narrowed(query, _chosen()), fault


def _hits(query: Node, limit: int, offset: int = 0) -> Hits:
    if (sort := request.args.get("sort", "relevance")) not in SORTS:
        raise UsageError(f"sort must be one of {', '.join(SORTS)}")
    by, descending = SORTS[sort]
    return index_of(snapshot(), DOCUMENTS).search(query, limit, offset, by=by, descending=descending)


def _link(changes: dict[str, str | int | None], path: str = "search") -> str:
    """This search from its first page, with some parameters changed or, by None, dropped."""
    parameters = request.args.to_dict() | {"page": None} | changes
    return f"{local(path)}?{urlencode({name: value for name, value in parameters.items() if value})}"

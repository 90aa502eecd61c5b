"""``/api/search``: EuDML's OpenSearch."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial
from urllib.parse import urlencode

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import BadRequest

from mathkg.graph.core import read_records
from mathkg.graph.document_names import documents_named
from mathkg.http.context import settings_of, snapshot
from mathkg.http.negotiation import answer_if_unchanged
from mathkg.http.openapi import documented, in_query, reply
from mathkg.http.urls import local, public_root
from mathkg.model.errors import LimitError
from mathkg.model.eudml import eudml_urn, number_in_pointer
from mathkg.model.record import Record
from mathkg.model.settings import setting_names
from mathkg.protocols.eudml.pointers import document_pointed_at
from mathkg.protocols.eudml.settings import OpenSearchSettings
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.languages.cql import parse_cql
from mathkg.search.languages.settings import SearchLimits
from mathkg.search.sorting import sorted_numbers
from mathkg.search.text_index import index_of
from mathkg.store.snapshot import Snapshot
from mathkg.writers import atom, rss
from mathkg.writers.feed import Feed, FeedEntry

blueprint = Blueprint("opensearch", __name__)

FORMATS = {"rss": rss.MEDIA_TYPE, "xml": atom.MEDIA_TYPE, "html": "text/html"}
_USUAL_COUNT = 20


@dataclass(frozen=True)
class Results:
    records: dict[int, Record]
    """In order, by document number."""
    total: int


@blueprint.get("/api/search")
@documented(
    "EuDML",
    in_query("q", "A query in CQL.", required=True, example="defName = primes sortBy published"),
    in_query("format", "xml is Atom.", tuple(FORMATS), required=True, example="rss"),
    in_query("startIndex", "How many results to skip.", int, minimum=0, default=0),
    in_query("count", "How many results to give.", int, minimum=0, default=_USUAL_COUNT),
    reply(200, "A page of results.", *FORMATS.values()),
    reply(400, "The query is malformed. The answer points to the place."),
    reply(422, "The page is too large, or there are too many results to sort."),
)
def opensearch() -> Response:
    """Search documents with CQL."""
    if (name := request.args.get("format", "").lower()) not in FORMATS:
        raise BadRequest(f"The parameter format must be one of: {', '.join(FORMATS)}.")
    if not (query := request.args.get("q", "")).strip():
        raise BadRequest("Give a query in the parameter q, such as: defName = primes")
    answer_if_unchanged()
    feed = _feed(query, _number("startIndex", 0), _count(), name)
    if name == "html":
        return Response(render_template("opensearch.html", title="Search", feed=feed))
    return Response(rss.rss_document(feed) if name == "rss" else atom.atom_document(feed), mimetype=FORMATS[name])


def _number(name: str, default: int) -> int:
    """An OpenSearch client sends an optional parameter empty."""
    if not re.fullmatch(r"[0-9]{0,18}", text := request.args.get(name, "").strip()):
        raise BadRequest(f"The parameter {name} must be a whole number, 0 or more, of at most 18 digits.")
    return int(text or default)


def _count() -> int:
    most = settings_of(OpenSearchSettings).max_search_count
    if (count := _number("count", min(_USUAL_COUNT, most))) > most:
        raise LimitError(f"count is {count:,}, and {setting_names('max_search_count')} allows {most:,}")
    return count


def _feed(query: str, start: int, count: int, format_name: str) -> Feed:
    def page(first: int, name: str = format_name) -> str:
        return f"{top}api/search?" + urlencode({"q": query, "startIndex": first, "count": count, "format": name})

    top = local("") if format_name == "html" else public_root()
    results = search(snapshot(), query, start, count, settings_of(OpenSearchSettings), settings_of(SearchLimits))
    items = [FeedEntry(eudml_urn(n, record), f"{top}doc/{n}", record) for n, record in results.records.items()]
    links = {"self": page(start), "alternate": page(start, "html"), "search": f"{top}opensearch.xml"}
    links |= {relation: page(first) for relation, first in _turns(start, count, results.total).items()}
    updated = datetime.fromisoformat(published) if (published := snapshot().manifest.published) else datetime.now(UTC)
    return Feed(query, start, count, results.total, items, updated, links)


def _turns(start: int, count: int, total: int) -> dict[str, int]:
    """Where the other pages start."""
    if not (count and total):
        return {}
    last = (total - 1) // count * count
    earlier = {"first": 0, "previous": max(0, min(start - count, last))} if start else {}
    return earlier | ({"next": start + count, "last": last} if start + count < total else {})


def search(
    snapshot: Snapshot, cql: str, start: int, count: int, settings: OpenSearchSettings, limits: SearchLimits
) -> Results:
    query, keys = parse_cql(cql, partial(_identified, snapshot), limits)
    index = index_of(snapshot, DOCUMENTS)
    if (total := index.count(query)) > settings.max_sorted_results and keys:
        raise LimitError(
            f"sortBy would sort {total:,} results, and {setting_names('max_sorted_results')} allows "
            f"{settings.max_sorted_results:,}: narrow the query"
        )
    if keys:
        numbers = sorted_numbers(index, query, keys)[start : start + count]
    else:
        numbers = index.search(query, count, start, count=False).numbers
    return Results(read_records(snapshot, numbers), total)


def _identified(snapshot: Snapshot, identifier: str) -> list[int]:
    """A bare number is EuDML's here."""
    if number := document_pointed_at(snapshot, identifier):
        return [number]
    return [] if number_in_pointer(identifier) else documents_named(snapshot, identifier)

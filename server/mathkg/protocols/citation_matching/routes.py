"""The routes under ``/citationmatching``."""

import json
import tempfile
from dataclasses import replace
from pathlib import Path

from flask import Blueprint, Response, request
from werkzeug.exceptions import UnprocessableEntity

from mathkg.http.context import settings_of, snapshot
from mathkg.http.openapi import JSON, body, documented, in_query, object_of, reply
from mathkg.model.errors import InputError, UsageError
from mathkg.protocols.citation_matching.answers import Json, match_hit, mathoverflow_hit, mathoverflow_v2_hit, results
from mathkg.protocols.citation_matching.queries import DEFAULT_COUNT, DEFAULT_SCORE, TEXTS, Query, read_query
from mathkg.protocols.citation_matching.settings import MatchLimits
from mathkg.readers.options import ReadLimits, ReadOptions
from mathkg.search.matching.matcher import Matcher
from mathkg.services.matching.bibliography import read_bibtex
from mathkg.services.matching.files import read_file
from mathkg.services.matching.hits import Hit, best_three, hits

blueprint = Blueprint("matching", __name__, url_prefix="/citationmatching")

_TAG = "Citation matching"
_SCORE = in_query("m", "The lowest score, 20 × probability − 5.", float, default=DEFAULT_SCORE)
_COUNT = in_query("n", "The most hits.", int, minimum=0, default=DEFAULT_COUNT)
_WORDS = in_query("q", "A few words of the title, authors, source or year.", required=True, example="Riemann 1859")
_HITS = reply(200, "The hits, best first.", JSON, schema=object_of(results=[dict]))


@blueprint.get("/match")
@documented(
    _TAG,
    *(in_query(key, f"The {field} of the reference.") for key, field in TEXTS.items()),
    in_query("a", "Its authors, joined by semicolons."),
    _COUNT,
    _SCORE,
    _HITS,
)
def match_one() -> Response:
    """The documents that a reference may mean."""
    return results(_answer(read_query(request.args, _limits())))


@blueprint.post("/match")
@documented(
    _TAG,
    _COUNT,
    _SCORE,
    body(JSON, schema=object_of(queries=[dict]), example={"queries": [{"q": "Riemann, Anzahl der Primzahlen"}]}),
    reply(200, "One list of hits for each query.", JSON, schema=object_of(results=[[dict]])),
)
def match_batch() -> Response:
    """Match many references. Each query has the parameters of the GET as its keys."""
    try:
        queries = json.loads(_body())["queries"]
    except (ValueError, TypeError, KeyError, RecursionError):
        queries = None
    if not isinstance(queries, list) or not all(isinstance(query, dict) for query in queries):
        raise UnprocessableEntity('the body must be JSON such as {"queries": [{"q": "..."}]}')
    _limits().check("max_match_batch", len(queries), "queries")
    shared = {key: request.args.get(key) for key in "nm"}
    checked = [read_query(shared | query, _limits()) for query in queries]
    return results(list(map(_answer, checked)))


@blueprint.get("/bibtex/match")
@documented(
    _TAG, in_query("bibtex", "One entry.", required=True, example="@book{a,title={Primes}}"), _COUNT, _SCORE, _HITS
)
def match_entry() -> Response:
    """The documents that a BibTeX entry may mean."""
    found = read_bibtex(request.args.get("bibtex", ""), "bibtex", ReadLimits(_limits().max_match_mb * 1_000_000))
    if found.skipped or len(found.items) != 1:
        raise UsageError(str(found.skipped[0]) if found.skipped else "bibtex must be exactly one BibTeX entry")
    citation = found.items[0].citation
    _limits().check("max_match_chars", len(citation.printed), "characters in a citation")
    return results(_answer(replace(read_query(request.args, _limits()), citation=citation)))


@blueprint.post("/bibtex/convert_file")
@documented(
    _TAG,
    _SCORE,
    body("multipart/form-data", schema=object_of(bibtex_file={"type": "string", "format": "binary"})),
    reply(200, "The file with ids added. X-Skipped-Entries counts those that are malformed.", "text/x-bibtex"),
)
def convert_file() -> Response:
    """Add the ids of the matched documents to a BibTeX file."""
    _body()
    if "bibtex_file" not in request.files:
        raise UnprocessableEntity("send the file in the multipart field bibtex_file")
    with tempfile.NamedTemporaryFile() as copy:
        request.files["bibtex_file"].save(copy.name)
        limits = ReadLimits(_limits().max_match_mb * 1_000_000, max_archive_depth=0)
        try:
            found = read_file(Path(copy.name), ReadOptions(limits=limits)).content
        except InputError as error:
            raise UsageError(str(error).replace(copy.name, "bibtex_file")) from error
    _limits().check("max_match_entries", len(found.items), "entries")
    _limits().check("max_match_chars", max(len(i.citation.printed) for i in found.items), "characters in a citation")
    matcher, threshold = Matcher(snapshot()), read_query(request.args, _limits()).threshold
    ids = [next((hit.ids for hit in hits(matcher, item.citation, threshold)), {}) for item in found.items]
    headers = {"X-Skipped-Entries": str(len(found.skipped))}
    return Response(found.with_ids(ids), mimetype="text/x-bibtex", headers=headers)


@blueprint.get("/mathoverflow")
@documented(_TAG, _WORDS, _HITS)
def mathoverflow() -> Response:
    """The best three documents for a few words."""
    return results(list(map(mathoverflow_hit, _few())))


@blueprint.get("/mathoverflow/v2")
@documented(_TAG, _WORDS, _HITS)
def mathoverflow_v2() -> Response:
    """The best three documents for a few words, with their serial and identifiers."""
    return results(list(map(mathoverflow_v2_hit, _few())))


def _few() -> list[Hit]:
    return best_three(snapshot(), read_query(request.args, _limits()).citation.text)


def _answer(query: Query) -> list[Json]:
    return list(map(match_hit, hits(Matcher(snapshot()), query.citation, query.threshold, query.limit)))


def _body() -> bytes:
    _limits().check("max_match_mb", (request.content_length or 0) / 1e6, "megabytes")
    request.max_content_length = _limits().max_match_mb * 1_000_000 + 1  # A chunked body is cut off here silently.
    _limits().check("max_match_mb", len(data := request.get_data()) / 1e6, "megabytes")
    return data


def _limits() -> MatchLimits:
    return settings_of(MatchLimits)

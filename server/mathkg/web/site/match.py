"""The citation matcher's form."""

from flask import render_template, request

from mathkg.http.context import settings_of, snapshot
from mathkg.http.openapi import FORM, body, documented, in_query, object_of, only, reply
from mathkg.model.errors import InputError, UsageError
from mathkg.protocols.citation_matching.settings import MatchLimits
from mathkg.readers.options import ReadLimits
from mathkg.search.matching.matcher import THRESHOLD, Matcher
from mathkg.services.entities import entities
from mathkg.services.matching.bibliography import Bibliography, read_bibliography
from mathkg.services.matching.hits import hits
from mathkg.web.site.blueprint import site

_WORTH_SHOWING = 0.02


@site.route("/match", methods=["GET", "POST"])
@documented(
    "Pages",
    only("GET", in_query("references", "A list of references, BibTeX entries or \\bibitem entries.")),
    body(FORM, schema=object_of(references=str), example={"references": "Riemann, Anzahl der Primzahlen, 1859"}),
    reply(200, "The page.", "text/html"),
)
def match() -> str:
    """Find the documents that pasted references mean."""
    found, matcher = _pasted(), Matcher(snapshot())
    matches = [(item, hits(matcher, item.citation, _WORTH_SHOWING, 3)) for item in found.items]
    return render_template(
        "match.html",
        title="Match references",
        pasted=found,
        matches=matches,
        matched=sum(any(hit.match.probability >= THRESHOLD for hit in best) for _, best in matches),
        threshold=THRESHOLD,
        briefs=entities(snapshot(), (hit.iri for _, best in matches for hit in best)),
    )


def _pasted() -> Bibliography:
    limits = settings_of(MatchLimits)
    limits.check("max_match_mb", (request.content_length or 0) / 1e6, "megabytes")
    request.max_form_memory_size = most = limits.max_match_mb * 1_000_000
    try:
        found = read_bibliography(request.values.get("references", ""), "references", ReadLimits(most))
    except InputError as error:
        raise UsageError(str(error)) from error
    limits.check("max_match_entries", len(found.items), "references")
    for item in found.items:
        limits.check("max_match_chars", len(item.citation.printed), "characters in a citation")
    return found

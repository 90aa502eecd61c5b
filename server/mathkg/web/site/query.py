"""``/query``: a form for SPARQL, with the result below it."""

import re
from functools import cache

from flask import Response, render_template, request
from werkzeug.exceptions import ServiceUnavailable

from mathkg.http.context import settings_of, snapshot
from mathkg.http.openapi import documented, in_query, reply
from mathkg.model.assets import ONTOLOGY, QUERIES, RULES
from mathkg.model.errors import LimitError, QueryError, UsageError
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.protocols.named_queries.documentation import offered
from mathkg.protocols.sparql.protocol import requested_query
from mathkg.query.settings import SparqlSettings
from mathkg.web.site.blueprint import POLICY, site
from mathkg.web.site.query_results import result_page

_FIRST_QUERY = f"""PREFIX dcterms: <{PREFIXES["dcterms"]}>
PREFIX schema: <{PREFIXES["schema"]}>

SELECT ?document ?title WHERE {{
  ?document a schema:ScholarlyArticle ; dcterms:title ?title .
}}
LIMIT 10"""
_EDITOR_POLICY = POLICY.replace("style-src 'self'", "style-src 'self' 'unsafe-inline'")
_MAX_PAGE_DIGITS = 9

_PREFIXED_NAME = re.compile(rf"\b({'|'.join(PREFIXES)}):([A-Za-z]\w*)")


@site.get("/query")
@documented(
    "Pages",
    in_query("query", "The SPARQL query to run.", example="SELECT * { ?class skos:notation ?code } LIMIT 5"),
    in_query("example", "The name of an example to run, if there is no query."),
    in_query("page", "Which page of the result.", int, minimum=1, default=1),
    reply(200, "The form, and a page of the result.", "text/html"),
    reply(422, "The query exceeds a limit."),
    reply(503, "No worker is free: see Retry-After."),
)
def query_page() -> Response:
    """Write and run a SPARQL query."""
    text = request.args.get("query", "")
    try:
        text = requested_query(settings_of(SparqlSettings).query_request_kb).text if text.strip() else _example()
        return _page(text or _FIRST_QUERY, result=result_page(text, _page_number()) if text else None)
    except (QueryError, UsageError) as error:
        return _page(text, 400, error=error)
    except LimitError as error:
        return _page(text, 422, error=error)
    except ServiceUnavailable as error:
        response = _page(text, 503, error=error.description)
        response.retry_after = error.retry_after
        return response


def _example() -> str:
    if not (name := request.args.get("example")):
        return ""
    named_query = offered().named(name)
    return named_query.example(snapshot().iris.base).text


def _page_number() -> int:
    given = request.args.get("page") or "1"
    if not given.isdecimal() or len(given) > _MAX_PAGE_DIGITS or int(given) < 1:
        raise UsageError(f"page must be a whole number from 1, of at most {_MAX_PAGE_DIGITS} digits")
    return int(given)


def _page(text: str, status: int = 200, **outcome: object) -> Response:
    known = {"named_queries": offered().usable(), "prefixes": PREFIXES, "terms": known_terms()}
    html = render_template("query.html", title="SPARQL", text=text, **known, **outcome)
    return Response(html, status, {"Content-Security-Policy": _EDITOR_POLICY})


@cache
def known_terms() -> dict[str, list[str]]:
    """The IRIs that the ontology, the queries and the rules name. Only a class starts with a capital."""
    files = [*ONTOLOGY.glob("*.ttl"), *QUERIES.rglob("*.rq"), *RULES.glob("*.n3")]
    names = sorted({found for path in files for found in _PREFIXED_NAME.findall(path.read_text("utf-8"))})
    return {
        "class": [PREFIXES[prefix] + name for prefix, name in names if name[0].isupper()],
        "property": [PREFIXES[prefix] + name for prefix, name in names if name[0].islower()],
    }

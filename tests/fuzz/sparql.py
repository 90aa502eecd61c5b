"""The guard against SERVICE, and the tokens and outline that text search in SPARQL rests on."""

import re
from contextlib import suppress
from functools import partial

from pyoxigraph import QueryBoolean

from mathkg.model.errors import QueryError
from mathkg.model.rdf.sparql_tokens import tokenize
from mathkg.query.sparql.dataset import declared_dataset
from mathkg.query.sparql.service import refuse_service
from mathkg.query.text_search.rewrite import with_searches_resolved
from tests.fuzz.fence import Fence, FenceError
from tests.fuzz.target import AWKWARD, Target


def guard(recorder, fence, text):
    """What the guard lets through calls nobody, or if the host is allowed, only an IRI that is spelled out."""
    sparql = fence.confined(_unicode(text))
    for hosts, callable_paths in (((), set()), ((recorder.url.removeprefix("http://"),), {"/named"})):
        recorder.requests.clear()
        with suppress(FenceError), fence.around_the_product():
            fence.verify(sparql)
            is_let_through = _passes(sparql, fence.base, hosts)
            assert not recorder.requests, "the guard itself called out"
            if is_let_through:
                failure = _run(fence, sparql)
                assert {request.path for request in recorder.requests} <= callable_paths
                assert hosts or isinstance(failure, SyntaxError | None) or "custom function" in str(failure), failure


def _passes(sparql, base, hosts):
    try:
        refuse_service(sparql, base, hosts)
    except QueryError:
        return False
    return True


def _run(fence, sparql):
    """The engine's error, if any. A SERVICE with an IRI that cannot be called is one."""
    try:
        if not isinstance(result := fence.query(sparql), QueryBoolean):
            list(result)
    except (SyntaxError, OSError, RuntimeError) as error:
        return error
    return None


def searches(snapshot, fence, text):
    """A valid query stays valid when its searches become their hits, and then has none left."""
    sparql = fence.confined(_unicode(text))
    _tokens_cover(sparql)
    with suppress(FenceError, QueryError), fence.around_the_product():
        fence.verify(sparql)
        refuse_service(sparql, fence.base, ())
        declared_dataset(sparql, fence.base)
        resolved = with_searches_resolved(snapshot, sparql)
        resolved = re.sub(rf"<{re.escape(snapshot.iris.base)}[^>]*>", "<urn:hit>", resolved)
        if resolved != sparql and not _run(fence, sparql):
            assert not isinstance(_run(fence, resolved), SyntaxError), resolved
            assert with_searches_resolved(snapshot, resolved) == resolved


def _tokens_cover(sparql):
    done = 0
    for token in tokenize(sparql):
        assert re.fullmatch(r"(?:\s|#[^\r\n]*+)*+", sparql[done : token.start])
        assert sparql.startswith(token.text, token.start)
        done = token.start + len(token.text)
    assert re.fullmatch(r"(?:\s|#[^\r\n]*+)*+", sparql[done:])


def _own_part(snapshot, fence, text):
    """Oxigraph's parser takes exponential time on some nesting, for which a query has its timeout."""
    sparql = fence.confined(_unicode(text))
    with suppress(FenceError, QueryError), fence.around_the_product():
        fence.verify(sparql)
        list(tokenize(sparql))
        declared_dataset(sparql, fence.base)
        with_searches_resolved(snapshot, sparql)


def _unicode(text):
    """The engine takes no lone surrogate, and ``evaluate`` reports that."""
    return text.encode(errors="replace").decode()


_SYNTAX = (
    *"{}[]<>#;,?§\r",
    "'''",
    '"""',
    "?s ?p ?o",
    ":x",
    "<x>",
    "<urn:a>",
    "true",
    "1",
    "@en",
    "^^",
    "&&",
    "a",
    "_:",
    "a-",
    '\\"',
)
_CLAUSES = ("FILTER", "OPTIONAL", "GRAPH", "UNION", "LATERAL", "EXISTS", "VALUES ?e ", "BIND(", "SELECT*", "PREFIX ")
_SERVICE = (
    "SERVICE",
    "service",
    "SILENT",
    "serqice",
    r"\u0053ERVICE",
    r"ser\U00000076ice",
    "SERVICE:x{}",
    "SERVICE§{}",
)


def targets(snapshot, recorder):
    fence = Fence(recorder)
    return {
        "service-guard": Target(
            partial(guard, recorder, fence),
            (
                "SELECT * { SERVICE SILENT § { ?s ?p ?o } }",
                "ASK { ?service ?p ?o FILTER(1<2)SERVICE:x#>\n{} }",
                "PREFIX service: <x> SELECT * { BIND('''SERVICE :x {}''' AS ?a) # SERVICE <x> {}\n }",
                r"SELECT * { VALUES ?e {:x} BIND(:a\#service AS ?b) OPTIONAL { GRAPH ?e {} } BIND('SERVICE §' AS ?c) }",
                "PREFIX : <x> CONSTRUCT { ?s :service 'a'@en-service } { ?s ?p ?o . SERVICE § {} GRAPH :x {} }",
            ),
            (*_SERVICE, *_SYNTAX, *_CLAUSES, *AWKWARD),
            partial(_own_part, snapshot, fence),
        ),
        "sparql-search": Target(
            partial(searches, snapshot, fence),
            (
                'SELECT * FROM :a FROM NAMED :b { ?d mkg:search "ring*" ; :p [ :q 1.5 ], -2 . FILTER(?d != :x) }',
                "ASK { VALUES ?w {'\"last theorem\"'@en} (?d ?score) mkg:search (?w 'document.title' 3) }",
                "PREFIX m: <urn:mkg:s> CONSTRUCT { ?d a _:b } { _:b :p ?d OPTIONAL { ?d m:earch 'a' } {SELECT * {}} }",
            ),
            (" mkg:search ", "<urn:mkg:search>", "?d mkg:search 'a'", " FROM ", *_SYNTAX, *_CLAUSES, *AWKWARD),
            partial(_own_part, snapshot, fence),
        ),
    }

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import Store

import mathkg
from mathkg.query.sparql.service import refuse_service
from tests.support.loopback import Answer, Loopback
from tests.support.running import mathkg as command
from tests.support.running import serving

BASE = "http://localhost/"
RESULT = b'{"head":{"vars":["far"]},"results":{"bindings":[{"far":{"type":"literal","value":"away"}}]}}'


@pytest.fixture(scope="module")
def listener():
    with Loopback() as server:
        server.route("/x", Answer(RESULT, headers={"Content-Type": "application/sparql-results+json"}))
        yield server


@pytest.fixture(scope="module")
def library(sample_store):
    return mathkg.open(sample_store)


def calls_out(listener, query):
    """What the unguarded engine does with the query."""
    listener.requests.clear()
    with suppress(SyntaxError, OSError, RuntimeError):
        list(Store().query(query))
    return bool(listener.requests)


gaps = st.sampled_from(["", " ", "\n", "#\n", "# ' \"\r", "#>\n"])
keywords = st.tuples(*(st.sampled_from([c, c.upper()]) for c in "service")).map("".join) | st.sampled_from(
    ["SERVICE", r"\u0053ERVICE", r"SER\U00000056ICE"]
)
befores = st.sampled_from(
    [
        "",
        "OPTIONAL{?s ?p ?o}",
        "FILTER(1<2)",
        "FILTER(1<2&&'>'!='')",
        "BIND('''a'\n#''' AS ?a)",
        'BIND("\\"#" AS ?a)',
        r"BIND(:a\#b AS ?a)",
        r"BIND(:a\' AS ?a)",
        "BIND(<urn:a#b> AS ?service)",
    ]
)


@settings(max_examples=300)
@given(befores, keywords, st.sampled_from(["", "SILENT"]), st.sampled_from(["<URL/x>", ":x", "<x>", "?e"]), gaps, gaps)
def test_whatever_makes_the_engine_call_out_is_refused(listener, library, before, keyword, silent, endpoint, a, b):
    clause = f"{before}{a}{keyword}{a}{silent}{b}{endpoint}{b}{{}}"
    query = f"BASE <URL/> PREFIX : <URL/> SELECT * {{ VALUES ?e {{:x}} {clause} }}".replace("URL", listener.url)
    dangerous = calls_out(listener, query)
    listener.requests.clear()
    with pytest.raises(mathkg.QueryError, match="SERVICE is refused" if dangerous else "SERVICE is refused|not valid"):
        library.query(query)
    assert not listener.requests


@pytest.mark.parametrize(
    "pattern",
    ["SERVICE:x{}", "FILTER(1<2)SERVICE:x#>\n{}", "SERVICESILENT:x{}", "{SELECT*{sErViCe:x{}}}"],
)
def test_spellings_that_fool_a_tokenizer(listener, pattern):
    query = f"PREFIX : <{listener.url}/> SELECT * {{ {pattern} }}"
    assert calls_out(listener, query)
    with pytest.raises(mathkg.QueryError, match="SERVICE is refused"):
        refuse_service(query, BASE, ["example.org"])


@pytest.mark.parametrize("pattern", ["?s ?p trueSERVICE:x{}", "?s ?p 1SERVICE:x{}", "?s ?p ?o.SERVICE:x{}"])
def test_the_keyword_is_found_right_after_a_term(listener, pattern):
    query = f"PREFIX : <{listener.url}/> PREFIX trueSERQICE: <urn:a> SELECT * {{ {pattern} }}"
    with pytest.raises(mathkg.QueryError, match="SERVICE is refused"):
        refuse_service(query, BASE, [])


@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?service ?Service ?serqice { BIND(1 AS ?service) BIND(2 AS ?Service) BIND(3 AS ?serqice) }",
        "PREFIX service: <urn:service:> SELECT * { BIND(service:service AS ?x) GRAPH service:x {} } # SERVICE <x> {}",
        "SELECT * { BIND('SERVICE <x> {}'@en-service AS ?x) BIND('''\nSERVICE ?x {}''' AS ?y) }",
        r"SELECT * { BIND('ser\u0076ice' AS ?x) OPTIONAL { _:service schema:Service ?y } }",
    ],
)
def test_the_mere_word_is_fine(library, query):
    expected = Store().query(query, prefixes={"schema": "https://schema.org/"})
    assert [list(row.values()) for row in library.query(query)] == [[v for v in row if v] for row in expected]


def test_a_syntax_error_is_not_blamed_on_the_word(library):
    with pytest.raises(mathkg.QueryError, match="not valid SPARQL at line 2"):
        library.query("SELECT ?service\n{ ?service ?p }")


def test_only_the_allowed_host_is_called(listener, sample_store):
    host = listener.url.removeprefix("http://")
    with Loopback() as other, serving(sample_store, "--service-host", host, "--workers", 1) as server:

        def ask(pattern):
            return server.get("sparql", params={"query": f"SELECT * {{ {pattern} }}", "format": "csv"})

        allowed = f"SERVICE SILENT <{listener.url}/x> {{ ?far ?p ?o }}"
        assert "away" in ask(allowed).text
        elsewhere = other.url.removeprefix("http://")
        for url in (other.url, f"{listener.url}@{elsewhere}/"):
            assert "SERVICE is refused" in ask(f"{allowed} SERVICE <{url}> {{}}").text


def test_the_command_is_guarded(listener, sample_store):
    listener.requests.clear()
    done = command("query", f"ASK {{ SERVICE <{listener.url}/x> {{}} }}", "--store", sample_store, check=False)
    assert (done.returncode, listener.requests) == (1, [])
    assert "--service-host" in done.stderr

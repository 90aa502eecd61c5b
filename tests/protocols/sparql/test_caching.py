import pytest
from flask import Blueprint, jsonify
from rdflib import Graph, URIRef

import mathkg
from mathkg.http.errors import shape_errors
from mathkg.protocols.sparql.cache import Result, ResultCache
from mathkg.query.sparql.job import Query
from mathkg.store.repository import Repository
from mathkg.web.app import create_app
from mathkg.web.settings import WebSettings
from tests.support.running import serving

COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"
ENDPOINT = URIRef("http://www.w3.org/ns/sparql-service-description#endpoint")


@pytest.fixture(scope="module")
def server(sample_store):
    with serving(sample_store, "--workers", 1) as running:
        yield running


def ask(server, query, headers=None, **parameters):
    return server.get("sparql", params={"query": query, **parameters}, headers=headers)


def test_a_result_is_remembered_by_format_and_dataset(server):
    variants = [{}, {"format": "csv"}, {"default-graph-uri": "http://localhost:8000/graph/msc/2020"}]
    first, again = ([ask(server, COUNT, **each) for each in variants] for _ in range(2))
    assert ["Cache-Status" in answer.headers for answer in first + again] == [False] * 3 + [True] * 3
    assert [answer.text for answer in first] == [answer.text for answer in again]
    assert len({answer.text for answer in first}) == 3


def test_an_etag_stands_for_one_format(server):
    known = {"If-None-Match": ask(server, "ASK {}").headers["ETag"]}
    assert [ask(server, "ASK {}", known | {"Accept": each}).status_code for each in ("*/*", "text/csv")] == [304, 200]


@pytest.mark.parametrize("call", ["NOW()", "rand ()", "UUID()", "StrUuid #\n()", "BNODE()"])
def test_what_may_differ_is_never_remembered(server, call):
    answer = [ask(server, f"SELECT ({call} AS ?x) {{}}") for _ in range(2)][1]
    assert answer.ok
    assert "ETag" not in answer.headers
    assert "Cache-Status" not in answer.headers


@pytest.mark.parametrize(("budget", "hits"), [(0, [False, False]), (1, [True, True])])
def test_the_budget_turns_the_cache_on(sample_store, budget, hits):
    with serving(sample_store, "--workers", 1, "--query-cache-mb", budget) as server:
        assert ["Cache-Status" in ask(server, "ASK {}").headers for _ in range(3)][1:] == hits


def test_the_least_recently_used_result_goes_first():
    cache, queries = ResultCache(25_000), [Query(text, None, None) for text in "abac"]
    for query in queries:
        if not cache.get("t", query):
            cache.put("t", query, Result(bytes(10_000), "text/csv"))
    assert [bool(cache.get("t", query)) for query in queries] == [True, False, True, True]
    assert not cache.get("a later snapshot", queries[0])


@pytest.mark.parametrize("rows", [50, 20_000])
def test_results_are_compressed_also_when_spooled(server, rows):
    query = f"SELECT * {{ ?s ?p ?o VALUES ?n {{ 1 2 3 4 }} }} LIMIT {rows}"
    variants = ({"Accept-Encoding": "gzip"}, {"Accept-Encoding": "gzip;q=0"}, {"Range": "bytes=0-"})
    answers = [ask(server, query, headers) for headers in variants]
    assert [answer.headers.get("Content-Encoding") for answer in answers] == ["gzip", None, None]
    assert len({answer.content for answer in answers}) == 1
    assert all("Accept-Encoding" in answer.headers["Vary"] for answer in answers)
    assert "Content-Encoding" not in server.get("dumps/crosswalk.csv.gz").headers


def test_a_bare_get_describes_the_service(server):
    described = Graph().parse(server.url + "sparql")
    assert list(described.objects(None, ENDPOINT)) == [URIRef(server.url + "sparql")]
    assert "<textarea" in server.get("sparql", headers={"Accept": "text/html"}).text


def test_behind_a_proxy_the_endpoint_is_under_the_base_url(tmp_path):
    (tmp_path / "a.nt").write_text("<urn:x:a> <urn:x:p> <urn:x:b> .")
    mathkg.open(tmp_path / "store", base_url="https://example.org/kg/").load(tmp_path / "a.nt")
    answer = create_app(Repository(tmp_path / "store"), WebSettings()).test_client().get("/sparql")
    assert list(Graph().parse(data=answer.text).objects(None, ENDPOINT)) == [URIRef("https://example.org/kg/sparql")]


def test_a_blueprint_shapes_its_own_errors(sample_store):
    blueprint, app = Blueprint("own", __name__, url_prefix="/own"), create_app(Repository(sample_store), WebSettings())
    blueprint.get("/fault")(lambda: 1 / 0)
    shape_errors(blueprint, lambda status, title, detail: app.make_response((jsonify(code=status), status)))
    app.register_blueprint(blueprint)
    answers = [app.test_client().get(path).json for path in ("/own/fault", "/own/none", "/owner")]
    assert answers == [{"code": 500}, {"code": 404}, None]

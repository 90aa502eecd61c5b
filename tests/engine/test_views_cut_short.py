"""No part of an answer passes for the whole."""

from contextlib import closing

import pytest
import requests

from mathkg.http.served_engine import EngineRepository
from mathkg.ingest.settings import PublishSettings
from mathkg.model.rdf.iris import DEFAULT_BASE_URL, Iris
from mathkg.remote.engine.reading import Endpoint
from mathkg.store.copies import back_up
from mathkg.store.repository import Repository
from mathkg.web.app import create_app
from mathkg.web.settings import WebSettings
from tests.support.engines import running_engine
from tests.support.loopback import Answer, Loopback
from tests.support.running import CLOSED_URL
from tests.support.stores import paper

CAP = 100
ROWS = b'{"head": {"vars": ["predicate"]}, "results": {"bindings": []}}'

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def folder(sample_store, tmp_path_factory):
    back_up(sample_store, path := tmp_path_factory.mktemp("capped") / "store")
    return path


@pytest.fixture(scope="module")
def capped(folder, tmp_path_factory):
    with running_engine("virtuoso", tmp_path_factory.mktemp("virtuoso"), memory_mb=60, max_rows=CAP) as engine:
        engine.publish(folder)
        yield engine


@pytest.fixture(scope="module")
def pair(folder, capped):
    return client(folder, capped.url), create_app(Repository(folder), WebSettings()).test_client()


def client(folder, url):
    return create_app(EngineRepository(folder, url, PublishSettings()), WebSettings()).test_client()


def lines(asked, query):
    answer = asked.post("/sparql", data={"query": query}, headers={"Accept": "text/csv, application/n-triples"})
    with closing(answer):
        assert answer.status_code == 200, answer.text
        return answer.text.splitlines()


@pytest.mark.parametrize(
    ("query", "arrange"),
    [
        ("SELECT * { ?s skos:prefLabel ?o }", sorted),
        ("SELECT ?o { ?s a ?o }", sorted),
        (f"SELECT ?s {{ ?s mkg:classCode ?o }} ORDER BY DESC(?s) LIMIT {CAP}", list),
        ("SELECT ?s ?o { ?s mkg:classCode ?o } ORDER BY ?o DESC(?s) OFFSET 7 LIMIT 150", list),
        ("SELECT ?s { ?s ?p ?o . ?a mkg:mscVersion ?v } ORDER BY ?s OFFSET 10500 LIMIT 120", list),
        ("CONSTRUCT WHERE { ?s skos:prefLabel ?o }", sorted),
        ("DESCRIBE ?d { ?d a schema:ScholarlyArticle }", sorted),
    ],
)
def test_what_virtuoso_cuts_short_is_fetched_in_pages(pair, query, arrange):
    through_engine, expected = (arrange(lines(each, query)) for each in pair)
    assert len(expected) > CAP
    assert through_engine == expected


def test_a_view_gets_all_its_rows(pair):
    through_engine, expected = (each.get("/bibtexoutput/?q=py:2000-2005").text for each in pair)
    assert expected.count("@") > 4
    assert through_engine == expected


def test_an_answer_that_virtuoso_gave_up_on_is_refused(folder, capped):
    slow = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o . ?a ?b ?c . ?d a ?e FILTER(STR(?o) < STR(?c)) }"
    answer = client(folder, capped.url + "?timeout=1000").get("/sparql", query_string={"query": slow})
    assert (answer.status_code, "MaxQueryExecutionTime" in answer.text) == (502, True), answer.text


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (Answer(ROWS, 206), "cut its answer short"),
        (Answer(ROWS, headers={"X-SPARQL-MaxRows": "5"}), "ResultSetMaxRows"),
        (Answer([ROWS[:-3]]), "broke off"),
        (Answer(ROWS, headers={"Content-Length": "999"}), "broke off"),
        (Answer(b"Virtuoso 22023 Error SR353: Sorted TOP clause", 500), "MaxSortedTopRows"),
    ],
)
def test_a_part_of_an_answer_is_a_bad_gateway(folder, capped, given, cause):
    with Loopback() as engine:
        state = state_of(capped)
        url = engine.route("/sparql", lambda request: state if b"published" in request.body else given)
        answer = client(folder, url).get("/doc/1000000017.nt")
    assert (answer.status_code, cause in answer.text, url in answer.text) == (502, True, False), answer.text


def test_an_answer_is_dropped_if_a_publication_began_meanwhile(folder, capped):
    before = state_of(capped)
    answers = iter([before, Answer(ROWS), Answer(before.body.replace(b"published#", b"published#next"))])
    with Loopback() as engine:
        answer = client(folder, engine.route("/sparql", lambda _: next(answers))).get("/doc/1000000017.nt")
    assert (answer.status_code, "publication" in answer.text) == (503, True)


def test_an_engine_that_is_down_or_holds_another_store_is_unavailable(folder, capped, store):
    store.put(paper(1, title="Another store"))
    for path, url, cause in ((folder, CLOSED_URL, "connection"), (store.repository.path, capped.url, "store lacks")):
        answer = client(path, url).get("/healthz")
        assert (answer.status_code, answer.headers["Retry-After"], cause in answer.text) == (503, "5", True)


def state_of(engine):
    """The engine's own answer to the question of what it holds."""

    def relay(request):
        headers = {name: request.headers[name] for name in ("Accept", "Content-Type")}
        answers.append(Answer(requests.post(engine.url, request.body, headers=headers, timeout=60).content))
        return answers[-1]

    answers = []
    with Loopback() as proxy:
        Endpoint(proxy.route("/sparql", relay), engine.settings).state(Iris(DEFAULT_BASE_URL))
    return answers[0]

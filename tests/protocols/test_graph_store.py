import pytest
import requests
from rdflib import Graph

from mathkg.http.settings import WriteSettings
from mathkg.store.copies import back_up
from mathkg.store.repository import Repository
from mathkg.web.settings import WebSettings
from tests.support.running import environment, mathkg, serving

KEY = "a-key-for-tests"
BASE = "http://localhost:8000/"
OVERLAYS = BASE + "graph/rdf/"
ONE = '<urn:x:a> <urn:x:p> "één" .'


@pytest.fixture(scope="module")
def servers(sample_store, tmp_path_factory):
    """Two servers of one store."""
    back_up(sample_store, store := tmp_path_factory.mktemp("graphs") / "store")
    flags = ("--workers", 1, "--write-wait", 0.1, "--max-graph-mb", 1)
    with serving(store, *flags, MATHKG_API_KEY=KEY) as one, serving(store, *flags, MATHKG_API_KEY=KEY) as other:
        yield one, other


def send(server, method, graph, body="", media_type="text/turtle", key=KEY):
    headers = {"X-API-KEY": key, "Content-Type": media_type}
    data = body.encode() if isinstance(body, str) else body
    return server.request(method, "graph-store", params={"graph": graph}, data=data, headers=headers)


def fetched(server, graph):
    answer = server.get("graph-store", params={"graph": graph})
    answer.raise_for_status()
    return Graph().parse(data=answer.text, format="turtle")


def holds(server, pattern):
    return server.get("sparql", params={"query": f"ASK {{ {pattern} }}"}).json()["boolean"]


def test_an_overlay_is_made_extended_replaced_and_deleted_through_either_server(servers):
    one, other = servers
    graph, concluded = OVERLAYS + "ours/life", "<urn:x:low> skos:broaderTransitive <urn:x:top>"
    assert not holds(other, concluded)
    made = send(one, "PUT", graph, "<urn:x:low> <http://www.w3.org/2004/02/skos/core#broader> <urn:x:top> .")
    assert made.status_code == 201
    assert requests.head(requests.compat.urljoin(made.url, made.headers["Location"])).status_code == 200
    assert holds(other, concluded)
    assert send(other, "POST", graph, ONE).status_code == 204
    assert len(fetched(one, graph)) == 2
    assert send(other, "PUT", graph, ONE).status_code == 204
    assert not holds(one, concluded)
    assert send(one, "DELETE", graph).status_code == 204
    assert [send(other, method, graph).status_code for method in ("GET", "DELETE")] == [404, 404]
    assert not holds(other, f"<{BASE}source/ours> ?p ?o")


@pytest.mark.parametrize(
    "media_type", ["text/turtle", "application/rdf+xml", "application/ld+json", "application/n-triples"]
)
def test_each_syntax_comes_back_as_it_went(servers, media_type):
    sent = Graph().parse(
        data=f'{ONE} <urn:x:a> <http://example.org/as> "{media_type}" .'.replace("urn:x:p", "http://example.org/p")
    )
    assert send(servers[0], "PUT", OVERLAYS + "syntax/a", sent.serialize(format=media_type), media_type).ok
    answer = servers[1].get("graph-store", params={"graph": OVERLAYS + "syntax/a"}, headers={"Accept": media_type})
    assert set(Graph().parse(data=answer.content, format=media_type)) == set(sent)


def test_posted_blank_nodes_are_new_and_relative_iris_start_at_the_graph(servers):
    graph = OVERLAYS + "nodes/a"
    for _ in range(3):
        assert send(servers[0], "POST", graph, "<#it> <urn:x:has> _:b .").ok
    found = fetched(servers[0], graph)
    assert (len(found), set(map(str, found.subjects()))) == (3, {graph + "#it"})


def test_an_empty_overlay_exists(servers):
    graph = OVERLAYS + "empty/a"
    assert [send(servers[0], method, graph).status_code for method in ("PUT", "GET", "DELETE", "GET")] == [
        201,
        200,
        204,
        404,
    ]


def test_a_post_to_the_store_names_the_graph(servers):
    assert len(fetched(servers[1], send(servers[0], "POST", None, ONE).headers["Location"])) == 1


@pytest.mark.parametrize(
    ("graph", "request_", "status", "words"),
    [
        (OVERLAYS + "a/b", {"key": None}, 401, "missing"),
        (OVERLAYS + "a/b", {"key": "wröng"}, 401, "wrong"),
        (OVERLAYS + "a/b", {"media_type": "text/csv"}, 415, "text/turtle"),
        (OVERLAYS + "a/b", {"body": ONE + "\n<urn:x:a> oops"}, 400, "the request's body, line 2"),
        (OVERLAYS + "a/b", {"body": " " * 1_000_001}, 413, "--max-graph-mb"),
        (
            OVERLAYS + "a/b",
            {"body": "[" * 300 + "]" * 300, "media_type": "application/ld+json"},
            400,
            "--max-nesting-depth",
        ),
        (OVERLAYS + "A/b c".replace(" ", "%20"), {}, 403, f"Use {OVERLAYS}a/b-20c"),
        ("https://example.org/notes", {}, 403, f"Use {OVERLAYS}example-org/notes"),
        (BASE + "graph/msc/2020", {}, 403, "Only overlays"),
        (BASE + "graph/ledger", {}, 403, "Only overlays"),
        ("no iri", {}, 400, "absolute IRI"),
    ],
    ids=lambda value: value if isinstance(value, int) else "",
)
def test_a_refused_write_says_why_and_changes_nothing(servers, graph, request_, status, words):
    before = Repository(servers[0].store).revision()
    answer = send(servers[0], "PUT", graph, **({"body": ONE} | request_))
    assert (answer.status_code, Repository(servers[0].store).revision()) == (status, before)
    assert words in answer.text


@pytest.mark.parametrize("target", ["default", f"graph={BASE}graph/msc/2020", f"graph={BASE}graph/ledger"])
def test_only_overlays_are_deleted(servers, target):
    assert servers[0].request("DELETE", f"graph-store?{target}", headers={"X-API-KEY": KEY}).status_code == 403


def test_a_busy_store_asks_for_another_try(servers):
    with Repository(servers[0].store).writing(1):
        answer = send(servers[0], "PUT", OVERLAYS + "a/b", ONE)
    assert (answer.status_code, answer.headers["Retry-After"]) == (503, "5")


@pytest.mark.parametrize("encoding", ["gzip", "identity"])
def test_large_graphs_and_the_default_graph_come_whole(servers, encoding):
    server, graph = servers[0], OVERLAYS + "large/a"
    assert send(server, "PUT", graph, "".join(f"<urn:x:{n}> <urn:x:p> {n} ." for n in range(2500))).ok
    headers = {"Accept": "application/n-triples", "Accept-Encoding": encoding}
    total = server.get(
        "sparql", params={"query": "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", "format": "csv"}
    ).text.split()[1]
    for target, size in ((f"graph={graph}", 2500), ("default", int(total))):
        answer = server.get(f"graph-store?{target}", headers=headers)
        assert (answer.content.count(b"\n"), answer.headers.get("Content-Encoding", "identity")) == (size, encoding)


def test_writes_are_off_without_a_key(sample_server):
    assert send(sample_server, "PUT", OVERLAYS + "a/b", ONE, key="").status_code == 501


def test_the_sample_cannot_be_written_while_it_stands_in(tmp_path):
    with serving(tmp_path / "none", "--workers", 1, MATHKG_API_KEY=KEY) as server:
        assert send(server, "PUT", server.url + "graph/rdf/a/b", ONE).status_code == 409
    assert not (tmp_path / "none").exists()


def test_the_key_is_never_shown(servers):
    shown = mathkg("serve", "--help", env=environment(MATHKG_API_KEY=KEY, COLUMNS="200")).stdout
    assert "MATHKG_API_KEY" in shown
    assert KEY not in shown + repr(WebSettings(writing=WriteSettings(KEY))) + servers[0].log.read_text()

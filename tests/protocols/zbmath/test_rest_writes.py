import pytest

from mathkg.ingest.removal import remove_source
from mathkg.model.people import Contributor
from mathkg.model.record import Keyword, WebLink
from mathkg.model.wording import Variant
from tests.support.running import serving
from tests.support.stores import SmallStore, paper

KEY = {"X-API-KEY": "open sesame"}
EULER = Contributor("Euler, Leonhard", affiliations=("St Petersburg",))


def new(title, **more):
    return {"title": {"title": title}, "year": "1900"} | more


def twice(number, **more):
    common = {"doi": f"10.5555/{number}", "title": "On prime numbers", "year": "1850"}
    return (
        paper(number, source="one", keywords=(Keyword("sieve"),), contributors=(EULER,), **common, **more),
        paper(source="two", key=str(number), keywords=(Keyword("gap"),), abstracts=(Variant("Many."),), **common),
    )


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("writes") / "store")
    store.put(*twice(1), *twice(2), *twice(3, zbl="0001.00003"), paper(source="bare", key="a", title="Nameless"))
    return store


@pytest.fixture(scope="module")
def server(small):
    with serving(small.repository.path, "--rate-limit", 0, MATHKG_API_KEY=KEY["X-API-KEY"]) as running:
        yield running


def send(server, method, name="", content=None):
    return server.request(method, f"v1/document/{name}", json=content, headers=KEY)


def served(server, name):
    return server.get(f"v1/document/{name}").json()["result"]


@pytest.mark.parametrize(("method", "name"), [("POST", ""), ("PUT", 1), ("PATCH", 1), ("DELETE", 1)])
def test_writes_need_the_key(server, method, name):
    response = server.request(method, f"v1/document/{name}", json=new("No"))
    assert (response.status_code, response.json()["status"]["status_code"]) == (401, 401)


def test_documents_are_added(server):
    response = send(server, "POST", content=[new("Quaternions", id=77), new("Octonions")])
    assert response.status_code == 201
    assert response.headers["Location"].endswith("v1/document/77")
    assert [served(server, each["id"]) for each in response.json()["result"]] == response.json()["result"]
    assert server.get("v1/document/_search?search_string=ti:octonions").ok


@pytest.mark.parametrize(
    ("bad", "code", "cause"),
    [
        (new("B", keywords={"a": 1}), 400, "record 2: keywords should be a list"),
        (new("B", source={"page": "1"}), 400, "record 2: source.page is not known"),
        ({}, 400, "record 2: the record has no"),
        (new("A"), 400, "record 2: it is the same document as line 1, record 1"),
        (new("B", id=1_000_000_001), 400, "record 2: mathkg gave the id 1000000001"),
        (new("B", id=1), 409, "record 2: this is the document 1"),
    ],
)
def test_one_bad_record_stops_all(server, small, bad, code, cause):
    revision = small.repository.revision()
    response = send(server, "POST", content=[new("A"), bad])
    assert response.status_code == code
    assert cause in response.json()["status"]["internal_code"]
    assert small.repository.revision() == revision


@pytest.mark.parametrize("content", [{"id": 2}, {"titel": "x"}, [{}, {}], [], "text", {"title": None}])
def test_bad_corrections_are_refused(server, content):
    assert send(server, "PATCH", 1, content).status_code == 400


def test_a_correction_of_a_merged_document_shows_and_outlasts_a_reload(server, small):
    before = served(server, 1)
    authors = [*before["contributors"]["authors"], {"name": "Gauss, Carl Friedrich"}]
    patch = {"title": {"title": "Knots"}, "keywords": [], "links": [], "contributors": {"authors": authors}}
    assert send(server, "PATCH", 1, patch).ok
    small.put(*twice(1, pages="1-2"))
    after = served(server, 1)
    assert (after["title"]["title"], after["keywords"], after["links"]) == ("Knots", [], [])
    assert after["editorial_contributions"] == before["editorial_contributions"] != []
    assert small.record(1).contributors[0] == EULER
    assert [each["id"] for each in server.get("v1/document/_search?search_string=knots").json()["result"]] == [1]
    remove_source(small.writer, "corrections")
    assert (small.record(1).title, small.record(1).pages) == ("On prime numbers", "1-2")


def test_put_replaces_and_an_unchanged_document_writes_nothing(server, small):
    revision = small.repository.revision()
    assert send(server, "PUT", 2, served(server, 2)).ok
    assert small.repository.revision() == revision
    result = send(server, "PUT", 2, new("Braids")).json()["result"]
    assert (result["id"], result["year"], result["editorial_contributions"], result["keywords"]) == (2, "1900", [], [])


def test_a_document_without_identifiers_can_be_corrected_twice(server, small):
    number, count = 1_000_000_001, small.snapshot.manifest.documents
    for title in ("Named", "Renamed"):
        assert send(server, "PATCH", number, {"title": {"title": title}}).json()["result"]["id"] == number
    assert (small.record(number).title, small.snapshot.manifest.documents) == ("Renamed", count)


def test_links_without_a_scheme_survive_a_merger_and_get_one(server, small):
    small.put(*(paper(9, source=name, links=(WebLink(f"example.org/{name}"),)) for name in ("one", "two")))
    links = {(link["type"], link["url"]) for link in served(server, 9)["links"]}
    assert links == {("http", "http://example.org/one"), ("http", "http://example.org/two")}


def test_a_corrected_document_is_removed_whole(server, small):
    assert served(server, "00000003") == served(server, "0001.00003") is not None
    assert send(server, "PATCH", 3, {"year": "1851"}).ok
    assert send(server, "DELETE", "0001.00003").status_code == 204
    assert small.record(3) is None
    assert send(server, "DELETE", 3).status_code == 404

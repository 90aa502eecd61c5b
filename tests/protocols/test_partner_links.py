import pytest
from hypothesis import given
from hypothesis import strategies as st
from werkzeug.exceptions import BadRequest

from mathkg.model.people import Contributor
from mathkg.model.record import Classification, ItemType, WebLink
from mathkg.protocols.partner_links.masks import parse_mask
from tests.support.running import serving
from tests.support.stores import SmallStore, paper

KEY = {"X-API-KEY": "secret"}
HANDBOOK = {"DE number": "0171.38503", "external id": "11.14#I1.i1.p1", "partner": "DLMF"}


def work(de, name, year, *codes, **fields):
    author = Contributor(name, codes=(name[:4].lower(),))
    return paper(de, year=year, contributors=(author,), classifications=tuple(map(Classification, codes)), **fields)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("links") / "store")
    store.put(
        work(1, "Abramowitz, Milton", "1964", "33-00", "65A05", zbl="0171.38503", item_type=ItemType.BOOK),
        work(2, "Olver, Frank", "1974", "41A60", "33C10", links=(WebLink("https://dlmf.nist.gov/2.1"),)),
        work(3, "Abramowitsch, M.", "1964"),
    )
    with serving(store.repository.path, "--write-wait", 0.5, MATHKG_API_KEY="secret") as running:
        more = {"link_publication_date": "2008-01-01", "title": "Tables ‣ Struve"}
        assert write(running, "POST", HANDBOOK | more).status_code == 201
        assert write(running, "POST", HANDBOOK | {"external id": "5.1"}).json() is None
        yield running


def write(server, method, parameters, path="link/item/"):
    return server.request(method, f"links_api/{path}", params=parameters, headers=KEY)


def read(server, path, parameters=None, **headers):
    response = server.get(f"links_api/{path}", params=parameters, headers=headers)
    assert response.status_code == 200
    return response.json()


def test_a_link_has_the_shape_of_the_contract(server):
    link = read(server, "link/item/", HANDBOOK | {"DE number": 1})
    item = {"ID": "11.14#I1.i1.p1", "IDScheme": "DLMF scheme", "IDURL": "https://dlmf.nist.gov/11.14#I1.i1.p1"}
    assert (link["Source"]["Identifier"], link["Source"]["Title"]) == (item, "Tables ‣ Struve")
    assert link["Target"] == {
        "Identifier": {"ID": "0171.38503", "IDScheme": "zbMATH scheme", "IDURL": "https://zbmath.org/"},
        "Type": {"Name": "book", "Subtype": "33-00 65A05"},
        "PublicationDate": 1964,
    }
    assert (link["LinkPublicationDate"], link["RelationshipType"]) == ("2008-01-01T00:00:00", "isRelatedTo")
    assert read(server, "link/item", HANDBOOK | {"external id": "9"}) == []


@pytest.mark.parametrize(
    ("filters", "count"),
    [
        ({}, 3),
        ({"authors": "abramowitz, M."}, 2),
        ({"authors": "Abramowitsch"}, 2),
        ({"authors": "Abramowitz; Olver"}, 0),
        ({"MSC code": "33"}, 3),
        ({"msc classification code": "33 41a"}, 1),
        ({"DE_number": "2"}, 1),
        ({"authors": "Nobody", "MSC code": "33"}, 0),
        ({"DE_number": "99"}, 0),
    ],
    ids=str,
)
def test_filters_intersect(server, filters, count):
    assert len(read(server, "link/", filters)) == count


def test_a_document_redirects_to_its_links(server):
    response = server.get("links_api/link/item/0171.38503")
    assert ([each.status_code for each in response.history], len(response.json())) == ([302], 2)


@pytest.mark.parametrize("header", ["X-Fields", "X-Field"])
def test_a_mask_keeps_some_keys(server, header):
    kept = read(server, "link/", {"DE_number": 2}, **{header: "{Source{Identifier{ID}}}"})
    assert kept == [{"Source": {"Identifier": {"ID": "2.1"}}}]
    assert {"name": "dlmf"} in read(server, "partner/", **{header: "name"})
    assert server.get("links_api/partner/", headers={header: "{name"}).status_code == 400


@given(st.text("{},* ab"))
def test_any_mask_is_read_or_refused(text):
    try:
        parse_mask(text)
    except BadRequest:
        return
    assert text.count("{") == text.count("}")


def test_sources_and_statistics(server):
    dlmf = {"partner": "DLMF"}
    assert read(server, "source/", dlmf) == [f"https://dlmf.nist.gov/{id}" for id in ("11.14#I1.i1.p1", "2.1", "5.1")]
    assert read(server, "statistics/msc/", dlmf) == read(server, "statistics/msc") == [["33", 1], ["41", 1]]
    assert read(server, "statistics/years/", dlmf) == read(server, "statistics/year") == [["1964", 1], ["1974", 1]]
    assert read(server, "source/", {"partner": "x"}) == read(server, "statistics/msc/", {"partner": "x"}) == []
    assert "partner" in server.get("links_api/source/").json()["message"]


def test_a_partner_and_its_link_are_made_changed_and_deleted(server):
    partner = {"name": "Wiki", "display name": "A wiki", "scheme": "Page", "url": "https://example.org/w/"}
    link = {"DE number": 3, "external id": "Sums", "partner": "wiki"}
    assert [write(server, "POST", partner, "partner/").status_code for _ in range(2)] == [201, 422]
    assert write(server, "POST", link | {"link_publication_date": "2020-02-03"}).status_code == 201
    assert write(server, "PUT", {"current name": "WIKI", "new name": "Notes"}, "partner/").status_code == 200
    link["partner"] = "notes"
    assert write(server, "PATCH", link | {"new_external_id": "Series", "new_DE_number": 2}).status_code == 204
    moved = link | {"external id": "Series", "DE number": 2}
    assert write(server, "POST", link).status_code == 201
    assert write(server, "PATCH", moved | {"new_external_id": "Series", "title": "On series"}).status_code == 204
    for _ in range(6):  # Either server process may answer.
        found = read(server, "link/item/", moved)
        assert (found["Source"]["Title"], found["LinkPublicationDate"]) == ("On series", "2020-02-03T00:00:00")
    asked = {"query": 'ASK { [] schema:name "On series" ; dcterms:references <doc/2> }'}
    assert server.get("sparql", params=asked).json()["boolean"]
    assert [write(server, "DELETE", each).status_code for each in (link, moved, moved)] == [204, 204, 422]


@pytest.mark.parametrize(
    ("method", "changes", "message"),
    [
        ("POST", {}, ["exists already"]),
        ("POST", {"DE number": 9, "partner": "x", "link_publication_date": "1.2.03"}, ["date", "partner", "document"]),
        ("PATCH", {"external id": "9"}, "no such link"),
        ("PATCH", {}, "nothing to change"),
        ("PATCH", {"new_external_id": "5.1"}, "exists already"),
        ("PATCH", {"new_DE_number": 9, "new_partner": "x"}, ["partner", "document"]),
        ("DELETE", {"DE number": 2, "external id": "2.1"}, "own record"),
    ],
    ids=str,
)
def test_what_cannot_be_done_gives_422(server, method, changes, message):
    response = write(server, method, HANDBOOK | changes)
    said = response.json()["message"]
    assert (response.status_code, response.json()["status"], type(said)) == (422, 422, type(message))
    assert (
        message in said
        if isinstance(said, str)
        else [w for w, s in zip(message, said, strict=True) if w in s] == message
    )


def test_an_unknown_partner_cannot_be_changed(server):
    assert write(server, "PUT", {"current name": "x"}, "partner/").status_code == 422


def test_a_partner_cannot_take_a_name_that_records_may_bring(server):
    assert write(server, "PUT", {"current name": "dlmf", "new name": "OEIS"}, "partner/").status_code == 422


@pytest.mark.parametrize("url", ["example.org/", "javascript:alert(1)", "https://", "http://:80/", "https://a b/"])
def test_a_partner_needs_a_web_address(server, url):
    before, new = read(server, "partner/"), {"name": "new", "display name": "New", "scheme": "Post", "url": url}
    for method, parameters in (("POST", new), ("PUT", {"current name": "dlmf", "new url": url})):
        refusal = write(server, method, parameters, "partner/")
        assert (refusal.status_code, "not an http or https address" in refusal.json()["message"]) == (422, True)
    assert read(server, "partner/") == before


def test_a_new_url_reaches_the_partners_items(server):
    partner = {"name": "blog", "display name": "Blog", "scheme": "Post", "url": "https://example.org/old/"}
    write(server, "POST", partner, "partner/")
    write(server, "POST", link := {"DE number": 3, "external id": "1", "partner": "blog"})
    write(server, "PUT", {"current name": "blog", "new url": "https://example.org/new/"}, "partner/")
    assert server.get("sparql", params={"query": "ASK { [] foaf:page <https://example.org/new/1> }"}).json()["boolean"]
    write(server, "DELETE", link)


@pytest.mark.parametrize(
    "route", ["POST link/item/", "PATCH link/item/", "DELETE link/item/", "POST partner/", "PUT partner/"]
)
def test_writes_need_the_key_and_their_parameters(server, sample_server, route):
    method, path = route.replace(" ", " links_api/").split()
    answers = [
        server.request(method, path, headers={"X-API-KEY": "wrong"}),
        sample_server.request(method, path, headers=KEY),
        server.request(method, path, headers=KEY),
    ]
    assert [(each.status_code, list(each.json())) for each in answers] == [
        (code, ["message"]) for code in (401, 501, 400)
    ]


def test_a_write_during_a_long_load_is_told_to_come_back(server):
    with SmallStore(server.store).writer.locked():
        response = write(server, "DELETE", HANDBOOK)
    assert (response.status_code, "Retry-After" in response.headers) == (503, True)

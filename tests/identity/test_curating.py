"""From the command line and over HTTP: review, decide, and see it on the site."""

import json

import pytest
from lxml import html

from tests.identity.bylines import path_with, persons
from tests.support.running import mathkg, serving
from tests.support.stores import SmallStore

KEY = {"X-API-KEY": "secret"}
ONE, TWO, THREE = range(1_000_000_001, 1_000_000_004)
LIBRARY = """
@article{a, author={Kite, Ada and Smith, John}, title={Tails of box kites}, year=2001, journal={Journal of Kite Theory}}
@article{b, author={Kite, A.}, title={Tails of box kites}, year=2001, journal={J. Kite Theory}}
@article{c, author={Smith, John}, title={Reels}, year=2005, journal={Lantern Letters}}
@article{d, author={Kite, Ada}, title={Spars}, year=2009, journal={Journal of Kite Theorie}}
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "library.bib").write_text(LIBRARY)
    mathkg("load", tmp_path / "library.bib", "--store", tmp_path / "store")
    return tmp_path / "store"


def test_decisions_on_the_review_list_survive_replace_and_restore(folder, tmp_path):
    def run(*arguments, store=folder):
        return mathkg(*arguments, "--store", store)

    assert "Tails of box kites (Kite, A. · J. Kite Theory · 2001)" in run("review").stdout
    pairs = json.loads(run("review", "--format", "json").stdout)
    assert [pair["kind"] for pair in pairs] == ["document", "person", "serial"]
    for pair in reversed(pairs):
        assert "they are one" in run("merge", pair["one"]["iri"], pair["other"]["iri"], "--note", "Seen").stderr
    (tmp_path / "library.bib").write_text(LIBRARY.replace("2005", "2006"))
    run("load", "--replace", tmp_path / "library.bib")
    run("dump", "--all", "-o", tmp_path / "all.nq")
    run("restore", tmp_path / "all.nq", store=(restored := tmp_path / "restored"))
    run("reindex", store=restored)
    assert run("review", "--format", "json", store=restored).stdout == "[]\n"
    assert persons(SmallStore(restored)) == persons(SmallStore(folder))
    run("decisions", "undo", "3", store=restored)
    assert [bool(each["undone"]) for each in json.loads(run("decisions", "export", store=restored).stdout)] == [0, 0, 1]
    assert f"merge    document  doc/{ONE}" in run("decisions", store=restored).stdout
    run("check", "ledger", store=restored)


def test_a_person_without_an_identifier_is_a_person_everywhere_but_in_zbmaths_api(folder):
    path = path_with(persons(SmallStore(folder), "Kite"), ONE)
    key = path.partition("/")[2]
    with serving(folder) as server:

        def page(address):
            return html.fromstring(server.get(address, headers={"Accept": "text/html"}).text)

        assert "3 of the works here carry no identifier" in page(path).text_content()
        assert f"../{path}" in page(f"doc/{ONE}").xpath("//p[@class='byline']/a/@href")
        smiths = persons(SmallStore(folder), "Smith")
        assert page(path_with(smiths, ONE)).xpath("//p[contains(@class, 'namesakes')]/a/@href") == [
            f"../{path_with(smiths, THREE)}"
        ]
        assert page("search?q=kite").xpath(f"//a[contains(@href, 'author={key}')]")
        assert "Spars" in (narrowed := page(f"search?q=kite&author={key}").text_content())
        assert "Reels" not in narrowed
        query = {"queries": json.dumps({"q": {"query": "Ada Kite", "type": "person"}})}
        assert server.post("reconcile", data=query).json()["q"]["result"][0]["id"] == path
        assert "Smith, John" in server.get("api/queries/coauthors.csv", params={"author": key}).text
        assert not server.get(f"v1/author/{key}").json()["result"]
        assert key not in server.get(f"v1/document/{ONE}").text


def test_decisions_over_http_need_the_key_redirect_and_reach_harvesters(folder):
    with serving(folder, "--api-key", "secret") as server:
        routes = [
            ("GET", "review"),
            ("GET", "decisions"),
            ("POST", "merge"),
            ("POST", "decisions"),
            ("DELETE", "decisions/1"),
        ]
        assert {server.request(method, f"api/{route}").status_code for method, route in routes} == {401}
        [pair] = server.get("api/review?kind=person", headers=KEY).json()["pairs"]
        made = server.post("api/merge", json={"one": pair["one"]["iri"], "other": pair["other"]["iri"]}, headers=KEY)
        [kept] = (each["iri"].split("/", 3)[3] for each in made.json()["now"])
        [gone] = {each["iri"].split("/", 3)[3] for each in (pair["one"], pair["other"])} - {kept}
        assert server.get(gone, allow_redirects=False).headers["Location"] == f"../{kept}"
        assert server.post("api/merge", data={"one": ONE, "other": TWO}, headers=KEY).status_code == 201
        assert server.get(f"doc/{TWO}", allow_redirects=False).status_code == 301
        assert server.get("oai?verb=ListIdentifiers&metadataPrefix=oai_dc").text.count('status="deleted"') == 1
        assert server.request("DELETE", "api/decisions/2", headers=KEY).json()["undone"]
        assert 'status="deleted"' not in server.get("oai?verb=ListIdentifiers&metadataPrefix=oai_dc").text
        again = server.post("api/decisions", data=server.get("api/decisions", headers=KEY).content, headers=KEY)
        assert again.json() == {"added": [], "known": 2, "waiting": []}
        assert server.post("api/separate", json={"one": 1}, headers=KEY).status_code == 400


def test_the_shared_case(real_data, tmp_path):
    mathkg("load", real_data.parent / "cases" / "identity", "--store", tmp_path / "store")
    store = SmallStore(tmp_path / "store")
    assert [len(store.rows(f"?it a schema:{kind}")) for kind in ("Person", "Periodical")] == [3, 1]
    assert store.snapshot.manifest.documents == 6

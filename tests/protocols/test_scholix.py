import gzip
import hashlib
import json

import jsonschema
import pytest
from lxml import etree

import mathkg
from mathkg.graph.links import link_iri, read_partners, write_link, write_partner
from mathkg.ingest.removal import remove_documents, remove_source
from mathkg.model.assets import DATA
from mathkg.model.links import Link, LinkEnd, OutsideId, Partner
from mathkg.model.record import WebLink
from mathkg.protocols.partner_links.listing import partner_links
from mathkg.protocols.scholix.paging import find_links
from mathkg.writers.scholix import scholix_json, scholix_xml
from tests.support.running import serving
from tests.support.schemas import assert_valid
from tests.support.stores import SmallStore, paper

LINKS = "scholix/v3/links"
SAMPLE = DATA / "sample" / "links.jsonl"
WIKI = Partner("wiki", "the wiki", "The Wiki", "wiki pages", "https://wiki.example.org/")
PAPERS = (
    paper(
        1, title="One", zbl="0171.38503", links=(WebLink("https://dlmf.nist.gov/5"), WebLink("https://oeis.org/A07"))
    ),
    paper(key="nameless", title="Nameless"),
)


def links_in(store):
    return find_links(store.snapshot, {}, None, 0, 1000)[1]


def load(store, path, **options):
    return mathkg.open(store.repository.path).load(path, **options)


def assert_all_valid(server, real_data):
    schema = jsonschema.Draft6Validator(json.loads((real_data / "schemas/scholix/json/v3/schema.json").read_text()))
    packages = server.get(LINKS + "?size=1000").json()["result"]
    page = etree.fromstring(server.get(LINKS + "?size=1000", headers={"Accept": "application/xml"}).content)
    assert len(packages) == len(page) == int(page.get("totalLinks")) > 0
    for package, element in zip(packages, page, strict=True):
        schema.validate(package)
        assert_valid(element, "scholix/xsd/v3/schema.xsd")
    return packages


def test_the_sample_is_valid(sample_server, real_data):
    assert_all_valid(sample_server, real_data)


@pytest.mark.slow
def test_the_real_links_load_and_are_served_valid(store, real_data):
    report = load(store, real_data / "links", strict=True)
    assert report.links.added + len(report.notices) == 726
    with serving(store.repository.path) as server:
        assert len(assert_all_valid(server, real_data)) == report.links.added


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ("partner=", 7),
        ("partner=DLMF", 3),
        ("partner=oeis&targetPid=0171.38503", 2),
        ("partner=nobody&targetPid=0171.38503", 0),
        ("targetPid=http://dx.doi.org/10.4007/ANNALS.2004.160.781", 1),
        ("targetPid=1191.11025", 1),
        ("sourcePid=5.22%23ii", 1),
        ("sourcePublisher=OEIS&sourcePidType=OEIS+scheme", 4),
        ("relation=references&sourceType=publication&linkProvider=the+mathkg+sample", 7),
        ("targetType=dataset", 0),
        ("harvestedAfter=2018-01-01", 2),
    ],
)
def test_filters(sample_server, query, count):
    answer = sample_server.get(f"{LINKS}?{query}").json()
    assert answer["totalLinks"] == len(answer["result"]) == count


@pytest.mark.parametrize(
    "query", ["page=-1", "size=0", "size=1001", "format=csv", "harvestedAfter=May", "sourcepid=5", "page=1&page=2"]
)
def test_a_bad_parameter_is_named(sample_server, query):
    answer = sample_server.get(f"{LINKS}?{query}")
    assert answer.status_code == (422 if "1001" in query else 400)
    assert query.partition("=")[0] in answer.text


def test_pages_and_the_dump_hold_the_same_links(sample_server):
    pages = [sample_server.get(f"{LINKS}?size=3&page={page}").json() for page in (0, 1, 2, 10**14)]
    assert [(len(page["result"]), page["totalPages"]) for page in pages] == [(3, 3), (3, 3), (1, 3), (0, 3)]
    dump = sample_server.get("dumps/scholix.jsonl.gz").content
    assert list(map(json.loads, gzip.decompress(dump).splitlines())) == [x for page in pages for x in page["result"]]
    assert sample_server.get("dumps/scholix.jsonl.gz.sha256").text.startswith(hashlib.sha256(dump).hexdigest())
    assert pages[0]["result"][0]["Target"]["Title"][0].startswith("Handbook of mathematical functions")


@pytest.mark.parametrize("name", ["core", "expanded"])
def test_rdf_dumps_hold_the_links(sample_server, name):
    assert gzip.decompress(sample_server.get(f"dumps/mathkg-{name}.nt.gz").content).count(b"#sourceItem> <") == 7


@pytest.mark.parametrize("path", ["item/dlmf/5.22%23ii", "item/doi/10.4007%2Fannals.2004.160.781", "partner/oeis"])
def test_items_and_partners_dereference(sample_server, path):
    assert f"<http://localhost:8000/{path}> " in sample_server.get(path + "?format=nt").text


def test_loading_again_changes_nothing_and_removal_takes_all_back(store, tmp_path):
    store.put(*PAPERS)
    before = store.facts()
    (path := tmp_path / "twice.jsonl").write_text(SAMPLE.read_text() * 2 + SAMPLE.read_text().replace("2010", "2011"))
    report, loaded = load(store, path), store.facts()
    assert (report.links.added, len(report.notices)) == (7, 14)
    assert sum("differs" in notice.text for notice in report.notices) == 2
    assert len(links_in(store)) == 8  # The record states one of the seven too, and one more.
    assert (load(store, path).links.unchanged, store.facts()) == (21, loaded)
    assert (remove_source(store.writer, "twice").links.removed, store.facts()) == (7, before)


@pytest.mark.parametrize("form", ["json", "xml"])
def test_our_output_loads_to_the_same_links(store, tmp_path, form):
    def written(of):
        links = links_in(of)
        return scholix_xml(links, {}).decode() if form == "xml" else json.dumps(list(map(scholix_json, links)))

    store.put(*PAPERS)
    with store.writer.transaction("test") as transaction:
        link = Link(LinkEnd((OutsideId("a/b#c"),), "Page", "wiki page"), "wiki", 1_000_000_001, date="2020-01-02")
        write_partner(transaction.editor, WIKI)
        write_link(transaction.editor, link_iri(transaction.editor.iris, link), link)
    (path := tmp_path / "ours").write_text(written(store))
    other = SmallStore(tmp_path / "other")
    other.put(paper(1, title="One", zbl="0171.38503"), PAPERS[1])
    for each in other, store:
        assert load(each, path, strict=True).links.added == 3
        assert written(each) == path.read_text()
        assert read_partners(each.snapshot)["the wiki"] == WIKI
        found = [(link.external_id, link.document) for link in partner_links(each.snapshot)]
        assert found == [("5", 1), ("A7", 1), ("a/b#c", 1_000_000_001)]
    remove_documents(store.writer, ["1000000001"])
    assert len(links_in(store)) == 2

from urllib.parse import urljoin

import pytest
import requests
from lxml import html
from rdflib import DCTERMS, RDF, SKOS, Graph, Literal, Namespace, URIRef
from rdflib.compare import isomorphic

from mathkg.model.assets import ONTOLOGY
from mathkg.model.rdf.iris import KINDS
from mathkg.services.describe.incoming import SCANNED_LINKS
from mathkg.store.copies import back_up
from mathkg.store.repository import Repository
from tests.support.running import mathkg, serving

BASE = "http://localhost:8000/"
SCHEMA = Namespace("https://schema.org/")
DOCUMENT = "doc/1000000001"
FORMATS = {
    "ttl": "text/turtle",
    "rdf": "application/rdf+xml",
    "jsonld": "application/ld+json",
    "nt": "application/n-triples",
}
ODD = f"""
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<{BASE}author/smith> rdfs:label "plain" .
<{BASE}author/smith.nt> rdfs:label "dotted" .
<{BASE}keyword/c%23-%C3%A9%2Fx> rdfs:label "encoded" .
<http://msc2010.org/resources/MSC/2010/fullDD21-514> rdfs:label "other" .
<urn:x:odd> rdfs:label "<script>one\\r\\ntwo" ; rdfs:seeAlso <javascript:alert(1)>, [ rdfs:label "blank" ] .
<urn:x:unwritable> <http://example.org/1> "no XML name" .
"""
FANS = SCANNED_LINKS + 2500


@pytest.fixture(scope="module")
def server(sample_store, tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd")
    back_up(sample_store, folder / "store")
    (folder / "odd.ttl").write_text(ODD + "".join(f"<urn:x:{n}> <urn:x:likes> <urn:x:hub> .\n" for n in range(FANS)))
    mathkg("load", folder / "odd.ttl", "--store", folder / "store")
    with serving(folder / "store", "--links-per-page", 2500) as running:
        yield running


def graph_of(response):
    assert response.status_code == 200, response.text
    return Graph().parse(data=response.content, format=response.headers["Content-Type"].partition(";")[0])


def follow(server, iri):
    path = iri.partition("/resources/MSC/")[2]
    return Graph().parse(server.url + (f"resources/MSC/{path}" if path else iri.removeprefix(BASE)))


@pytest.mark.parametrize(("name", "path"), [("server", DOCUMENT), ("real_server", "doc/7037047")])
def test_rdflib_follows_links_to_the_author_and_the_top_class(request, name, path):
    server, document = request.getfixturevalue(name), URIRef(BASE + path)
    graph = follow(server, document)
    author, node = graph.value(document, DCTERMS.creator), graph.value(document, DCTERMS.subject)
    assert graph.value(author, SCHEMA.name)
    assert graph.value(node, SKOS.prefLabel)
    assert {(author, RDF.type, SCHEMA.Person), (document, DCTERMS.creator, author)} <= set(follow(server, author))
    while above := (graph := follow(server, node)).value(node, SKOS.broader):
        node = above
    scheme = graph.value(node, SKOS.topConceptOf)
    assert (scheme, SKOS.hasTopConcept, node) in follow(server, scheme)


def test_every_format_says_the_same_by_suffix_and_by_accept(server):
    expected = graph_of(server.get(DOCUMENT))
    assert (URIRef(f"{BASE}{DOCUMENT}#contributor1"), SCHEMA.position, Literal(1)) in expected
    tags = set()
    for suffix, media_type in FORMATS.items():
        asked = server.get(DOCUMENT, headers={"Accept": f"text/html;q=0.5, {media_type}"})
        assert asked.headers["Content-Type"].startswith(media_type)
        assert "Accept" in asked.headers["Vary"].split(", ")
        assert asked.content == server.get(f"{DOCUMENT}.{suffix}").content
        assert isomorphic(graph_of(asked), expected)
        again = server.get(DOCUMENT, headers={"Accept": media_type, "If-None-Match": asked.headers["ETag"]})
        assert (again.status_code, again.headers["Access-Control-Allow-Origin"]) == (304, "*")
        tags.add(asked.headers["ETag"])
    assert len(tags) == len(FORMATS)
    assert "@prefix dcat:" not in server.get(DOCUMENT).text


def test_every_minted_iri_and_graph_dereferences(server):
    store = Repository(server.store).current().store
    terms = {*store.named_graphs(), *(term for quad in store for term in (quad.subject, quad.object))}
    paths = {term.value.removeprefix(BASE).partition("#")[0] for term in terms if str(term).startswith("<" + BASE)}
    assert {path.partition("/")[0] for path in paths} >= set(KINDS) - {"software", "dewey"}
    assert [path for path in paths if BASE + path not in server.get(path + "?format=nt").text] == []


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("author/smith.nt", '"dotted"'),
        ("author/smith.nt.ttl", '"dotted"'),
        ("author/smith.ttl", '"plain"'),
        ("keyword/c%23-%c3%a9%2Fx.nt", '"encoded"'),
        ("resources/MSC/2010/fullDD21-514", '"other"'),
        ("resources/MSC/2020/11g05.ttl", "msc2020:11G05 "),
        ("resources/MSC/2020/MSC2020/11G05", "msc2020:11G05 "),
        ("resources/MSC/2020/MSC2020/", "skos:ConceptScheme"),
        ("resources/MSC/2010.ttl", "skos:ConceptScheme"),
        ("describe?uri=https://w3id.org/mathkg/ns%23classCode", "rdfs:label"),
        (f"describe.nt?uri={BASE}{DOCUMENT}%23contributor1", "/terms/title"),
    ],
)
def test_names(server, path, text):
    assert text in server.get(path).text


@pytest.mark.parametrize(
    ("path", "accept", "status", "media_type"),
    [
        ("doc/5", "*/*", 404, "text/plain"),
        ("doc/a%20%3Cb%FF", "application/ld+json", 404, "application/problem+json"),
        ("resources/MSC/1066/11G05", "text/html", 404, "text/html"),
        ("nowhere", "image/png", 404, "text/plain"),
        (DOCUMENT, "image/png", 406, "text/plain"),
        ("describe?uri=urn:x:unwritable", "application/rdf+xml", 406, "text/plain"),
        (DOCUMENT + "?page=0", "*/*", 400, "text/plain"),
        (DOCUMENT + "?page=2", "*/*", 404, "text/plain"),
        ("describe?uri=a b", "*/*", 400, "text/plain"),
    ],
)
def test_errors(server, path, accept, status, media_type):
    response = server.get(path, headers={"Accept": accept})
    assert (response.status_code, response.headers["Content-Type"].partition(";")[0]) == (status, media_type)
    assert response.headers["Access-Control-Allow-Origin"] == "*"


@pytest.mark.parametrize("path", [DOCUMENT, "nowhere"])
def test_preflight(server, path):
    asked = {"Access-Control-Request-Method": "GET", "Access-Control-Request-Headers": "if-none-match"}
    response = server.request("OPTIONS", path, headers=asked)
    assert response.ok
    assert response.headers["Access-Control-Allow-Headers"] == "if-none-match"


def test_pages_hold_every_incoming_link_once(server):
    url, fans = server.url + "describe.nt?uri=urn:x:hub", []
    while url:
        response = requests.get(url, timeout=60)
        lines = response.text.splitlines()
        assert len(lines) == 2500
        fans += [line.split()[0] for line in lines]
        url = "next" in response.links and urljoin(url, response.links["next"]["url"])
    assert sorted(fans) == sorted(f"<urn:x:{n}>" for n in range(FANS))


def test_text_stays_text(server):
    page = html.fromstring(server.get("describe.html?uri=urn:x:odd").text)
    assert page.findtext(".//h1").startswith("<script>")
    assert not page.xpath("//script[not(starts-with(@src, './static/'))] | //a[starts-with(@href, 'javascript')]")
    assert Literal("<script>one\r\ntwo") in set(graph_of(server.get("describe.rdf?uri=urn:x:odd")).objects())


@pytest.mark.parametrize("path", ["", DOCUMENT, "resources/MSC/2020/11G05", "keyword/c%23-%C3%A9%2Fx", "dumps/"])
def test_links_of_pages_work_under_a_proxys_prefix(server, path):
    prefix = "https://proxy.example/kg/"
    page = html.fromstring(server.get(path, headers={"Accept": "text/html"}).text)
    hrefs = {href.partition("#")[0] for href in page.xpath("//main//a[not(@rel)]/@href | //nav/a[1]/@href")}
    assert not [href for href in hrefs if href.startswith((BASE, server.url))]
    local = {urljoin(prefix + path, href) for href in hrefs if not href.startswith("http")}
    assert len(local) > 1
    assert [url for url in local if not (url.startswith(prefix) and server.get(url.removeprefix(prefix)).ok)] == []


@pytest.mark.parametrize("suffix", FORMATS)
def test_ontology(server, suffix):
    expected = Graph()
    for path in ONTOLOGY.glob("*.ttl"):
        expected.parse(path)
    assert len(graph_of(server.get(f"ontology.{suffix}"))) == len(expected) > 0

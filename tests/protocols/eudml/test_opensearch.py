from dataclasses import replace
from urllib.parse import quote, urljoin

import feedparser
import pytest
import requests
from lxml import etree, html

from mathkg.model.eudml import eudml_urn
from mathkg.model.people import Contributor
from mathkg.model.venues import Series
from mathkg.model.wording import Variant
from mathkg.protocols.eudml.pointers import document_pointed_at
from mathkg.writers.jats import jats_element
from tests.support.running import serving
from tests.support.stores import SmallStore, ids, paper

MARKUP = "<script>alert(1)</script> & co"


def article(number, title, year=None, abstract=None, author=None, journal=None, language=None, eudml=None, **fields):
    entry = paper(
        number,
        title=title,
        year=year,
        abstracts=(Variant(abstract),) if abstract else (),
        contributors=(Contributor(author),) if author else (),
        series=(Series(journal),) if journal else (),
        languages=(language,) if language else (),
        **fields,
    )
    return replace(entry, record=replace(entry.record, identifiers=ids(de=number, eudml=eudml)))


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    path = tmp_path_factory.mktemp("eudml") / "store"
    SmallStore(path).put(
        article(1, "The Riemann-Stieltjes integral", "2001", "An integral on a ring", "Zeta, Zoë", "Acta B", "German"),
        article(2, "The Proof Book 1", "2002", "A ring", "Alpha, Ann", "Acta", "French", eudml=10345),
        article(3, "The proof book 1, revised", "2004", author="Alpha, Ann Mary", language="English"),
        article(4, "Nuclear physics", "2005"),
        article(5, "An integral of Stieltjes and Riemann", "2003", "A weak form"),
        article(6, "Mathematics B", "1999"),
        article(7, "Mathematics A", "1999"),
        article(8, "Applied mathematics", "2000"),
        article(9, "Mathematics undated"),
        article(10, MARKUP, "1994/95", author=MARKUP, citation=MARKUP),
    )
    with serving(path, "--rate-limit", 0, "--max-sorted-results", 9) as running:
        yield running


def ask(server, query, format="rss", **parameters):
    return server.get("api/search", params={"q": query, "format": format, **parameters})


def found(server, query, **parameters):
    response = ask(server, query, **parameters)
    assert response.status_code == 200, response.text
    return [int(entry.link.rpartition("/")[2]) for entry in feedparser.parse(response.content).entries]


OF_THE_PAPER = {
    'defName = "Riemann–Stieltjes integral"': {1},
    'defName =/exact "the proof book 1"': {2},
    'defDescription any "integral ring"': {1, 2, 5},
    'defDescription all "integral ring"': {1},
    'published within "2001 2004"': {1, 2, 3, 5},
    'id =/id "urn:eudml:doc:10345"': {2},
    "published >= 2002": {2, 3, 4, 5},
    "published < 2002": {1, 6, 7, 8, 10},
    "published <> 2002": {1, 3, 4, 5, 6, 7, 8, 10},
    '(defName = integral or defName all "physics nuclear") and published > 2002 '
    'not defDescription any "weak short"': {4},
}  # fmt: skip
FURTHER = {
    "ring": {1, 2},
    "riemann stieltjes": {1, 5},
    'DEFNAME == "proof book"': {2, 3},
    "defName = math*": {6, 7, 8, 9},
    r"defName = math\*": set(),
    'authorCoauthorName =/exact "Ann Alpha"': {2},
    "authorCoauthorName = zoe": {1},
    "journalName = acta": {1, 2},
    "journalName exact acta": {2},
    "all =/exact acta": {2},
    'language any "de French"': {1, 2},
    'language all ""': set(),
    "published <= 1999": {6, 7, 10},
    'published any "2000 2005"': {4, 8},
    "id =/ID 10345": {2},
    'id any "urn:eudml:doc:10000000004 de:5"': {4, 5},
    "id = 4": set(),
    "ring or nuclear and published = 2005": {4},
}


@pytest.mark.parametrize(("query", "answer"), (OF_THE_PAPER | FURTHER).items())
def test_a_query_has_its_known_answer(server, query, answer):
    assert set(found(server, query)) == answer


@pytest.mark.parametrize(
    ("query", "answer"),
    [
        ("defName=mathematics sortBy published defName", [7, 6, 8, 9]),
        ("defName=mathematics sortBy published/sort.ascending defName/-sort.descending", [6, 7, 8, 9]),
        ("defName=mathematics sortBy published/sort.descending", [8, 6, 7, 9]),
        ("published > 2000 sortBy authorCoauthorName", [2, 3, 1, 4, 5]),
        ("published > 2000 sortBy journalName/sort.descending", [1, 2, 3, 4, 5]),
        ("published > 2000 sortBy language", [1, 3, 2, 4, 5]),
        ("published > 2000 sortBy id/sort.descending", [5, 4, 3, 1, 2]),
        ("absent sortBy defName", []),
    ],
)
def test_sorting_holds_across_pages(server, query, answer):
    assert found(server, query) == answer
    assert [n for start in (0, 2, 4) for n in found(server, query, startIndex=start, count=2)] == answer


@pytest.mark.parametrize(("name", "version"), [("rss", "rss20"), ("xml", "atom10")])
def test_a_feed_reader_understands_the_feeds(server, name, version):
    parsed = feedparser.parse(ask(server, "ring sortBy id", name, count=1).content)
    (entry,) = parsed.entries
    assert (parsed.version, parsed.bozo) == (version, False)
    assert (parsed.feed.opensearch_totalresults, parsed.feed.opensearch_startindex) == ("2", "0")
    assert (entry.id, entry.title, entry.author) == ("urn:eudml:doc:10345", "The Proof Book 1", "Alpha, Ann")
    assert entry.published_parsed[:3] == (2002, 1, 1)
    assert requests.get(entry.link).ok
    following = next(link.href for link in parsed.feed.links if link.rel == "next")
    assert [each.id for each in feedparser.parse(requests.get(following).content).entries] == [
        "urn:eudml:doc:10000000001"
    ]


def test_the_page_keeps_text_as_text_and_leads_to_the_next(server):
    response = ask(server, f'"{MARKUP}" or nuclear sortBy published', "html", count=1)
    page = html.fromstring(response.text)
    assert page.xpath("//li/a/text()") == [MARKUP]
    assert not page.xpath("//script[not(contains(@src, '/static/'))]")
    following = html.fromstring(requests.get(urljoin(response.url, page.xpath("//a[@rel='next']/@href")[0])).text)
    assert following.xpath("//li/a/text()") == ["Nuclear physics"]
    assert following.xpath("//main//a/@rel") == ["first", "previous"]


def test_each_template_of_the_linked_description_works(server):
    (href,) = html.fromstring(ask(server, "x", "html").text).xpath("//link[@rel='search']/@href")
    urls = etree.fromstring(requests.get(urljoin(server.url + "api/", href)).content).findall("{*}Url")
    assert len(urls) == 3
    for url in urls:
        filled = url.get("template").format(
            **{"searchTerms": quote("nuclear physics"), "startIndex?": "", "count?": ""}
        )
        response = requests.get(filled)
        assert response.headers["Content-Type"].startswith(url.get("type"))
        assert "Nuclear physics" in response.text


@pytest.mark.parametrize(
    ("parameters", "status", "cause"),
    [
        ({"query": "ring and colour = red"}, 400, "column 10"),
        ({"query": " "}, 400, "parameter q"),
        ({"format": None}, 400, "rss, xml, html"),
        ({"startIndex": "-1"}, 400, "startIndex"),
        ({"count": 1001}, 422, "--max-search-count"),
        ({"query": "published > 0 or undated sortBy id"}, 422, "--max-sorted-results"),
    ],
)
def test_a_refusal_names_the_cause(server, parameters, status, cause):
    response = ask(server, **({"query": "ring"} | parameters))
    assert (response.status_code, cause in response.text) == (status, True)


def test_every_form_of_pointer_resolves_and_a_stand_in_outlives_a_real_number(store):
    store.put(article(7, "Rings"))
    stand_in = eudml_urn(7, store.record(7))
    store.put(article(7, "Rings", eudml=55))
    assert eudml_urn(7, store.record(7)) == "urn:eudml:doc:55"
    urls = "http://eudml.org/doc/55", "http://eudml.org/api/rest/urn:eudml:doc:55?format=oai_dc"
    pointers = stand_in, " 55\n", "URN:eudml:doc:55", store.snapshot.iris.document(7).value, *urls
    assert {document_pointed_at(store.snapshot, each) for each in pointers} == {7}
    assert {document_pointed_at(store.snapshot, each) for each in ("7", "aaa", "", "9" * 19, "9" * 5000)} == {None}


def test_a_stand_in_follows_a_merge(store):
    store.put(paper(key="a", doi="10.1000/a", title="Rings"))
    (number,) = (int(iri.removeprefix("doc/")) for iri in store.rows("?d dcterms:title 'Rings'"))
    stand_in = eudml_urn(number, store.record(number))
    store.put(paper(7, source="other", title="Rings"))
    store.put(paper(7, source="other", doi="10.1000/a", title="Rings"))
    assert document_pointed_at(store.snapshot, stand_in) == 7


def test_jats_can_be_served_under_a_stand_in():
    record = article(7, "Rings").record
    element = jats_element(record, eudml_id=eudml_urn(7, record))
    assert element.findtext(".//{*}article-id[@pub-id-type='eudml-id']") == "urn:eudml:doc:10000000007"

"""Markup and script links in the data stay text."""

from urllib.parse import quote

import pytest

from mathkg.model.entries import ClassEntry, LabelEntry, LinkEntry, Source, msc_source
from mathkg.model.links import Link, LinkEnd, OutsideId, Partner
from mathkg.model.msc.classes import MscClass
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, Keyword, Review, Software, WebLink
from mathkg.model.references import Reference
from mathkg.model.venues import Series, StandardNumber
from mathkg.model.wording import Formula, Variant
from tests.support.running import serving
from tests.support.stores import HERE, SmallStore, ids, paper

SCRIPT = "javascript:alert(1)"
TEXT = (
    "Planted \"'></title></script></textarea><img data-planted src=x onerror=alert(1)>"
    f"<a data-planted href={SCRIPT}>link</a><script data-planted>alert(1)</script>"
    rf" $\href{{{SCRIPT}}}{{x}}$ $\text{{<b data-planted>b</b>}}$ $\style{{color:red}}{{z}}$ $y$"
)
MATHML = (
    f'<math xmlns="http://www.w3.org/1998/Math/MathML" href="{SCRIPT}"><mi onclick="alert(1)">y</mi>'
    '<annotation-xml encoding="text/html"><script data-planted="">alert(1)</script></annotation-xml></math>'
)
_LIVE_ELEMENTS = """() => [...document.querySelectorAll("*")].filter((element) => [...element.attributes].some(
    ({name, value}) => name === "data-planted" || name.startsWith("on")
        || /href|src|action/.test(name) && /^\\s*javascript:/i.test(value))).map((element) => element.outerHTML)"""


def planted_paper(number, cited):
    return paper(
        number,
        title=TEXT,
        year="2001",
        citation=TEXT,
        contributors=(
            Contributor(TEXT, codes=(f"planted.{number}",), uris=(SCRIPT,)),
            Contributor(TEXT, codes=("co",)),
        ),
        series=(Series(TEXT, TEXT, issns=(StandardNumber("0003-486X"),), publisher=TEXT, volume=TEXT),),
        classifications=(Classification("11A05", text=TEXT),),
        keywords=(Keyword(TEXT),),
        reviews=(Review(TEXT, reviewer_name=TEXT),),
        abstracts=(Variant(TEXT),),
        references=(Reference(TEXT, TEXT, ids(de=cited)),),
        software=(Software(TEXT, 7),),
        links=(WebLink(SCRIPT, "full-text"), WebLink(" JavaScript:alert(1)", TEXT)),
        licences=(SCRIPT,),
        formulas=(Formula("$y$", MATHML),),
    )


@pytest.fixture(scope="module")
def planted_server(tmp_path_factory):
    path = tmp_path_factory.mktemp("planted") / "store"
    link = Link(LinkEnd((OutsideId("item", "planted", SCRIPT),), TEXT), "planted", 1, date="2020-01-01")
    SmallStore(path).put(
        *(ClassEntry(HERE, msc_source("2020"), MscClass("2020", code, TEXT)) for code in ("11-XX", "11Axx", "11A05")),
        LabelEntry(HERE, Source("msc2020-de"), "2020", "11A05", "de", TEXT),
        planted_paper(1, cited=2),
        planted_paper(2, cited=1),
        LinkEntry(HERE, Source("planted", SCRIPT, TEXT), link, Partner("planted", "planted", TEXT, TEXT, SCRIPT)),
    )
    with serving(path) as server:
        yield server


def assert_inert(page):
    assert "Planted" in page.content(), page.url
    assert page.evaluate(_LIVE_ELEMENTS) == [], page.url


def test_planted_text_stays_text_on_every_page(tab, planted_server):
    for path in (
        "",
        "browse",
        "search?q=planted",
        "search?q=" + quote(TEXT),
        "doc/1",
        "msc",
        "resources/MSC/2020/11A05",
        "resources/MSC/2020/11A05?lang=de",
        "author/planted.1",
        "serial/0003-486X",
        "software/7",
        "partner/planted",
        "dumps/",
        "doc/1?view=triples",
    ):
        tab.open(planted_server, path)
        assert_inert(tab.page)
    tab.follow(tab.page.locator("a[href*='why?']"))
    assert tab.page.evaluate(_LIVE_ELEMENTS) == []


def test_planted_text_stays_text_in_suggestions(tab, planted_server):
    tab.open(planted_server)
    tab.page.locator("main [name=q]").press_sequentially("plant")
    tab.page.get_by_role("option").filter(has_text="Planted").first.wait_for(state="attached")
    assert_inert(tab.page)


def test_planted_text_stays_text_in_query_results(tab, planted_server):
    query = 'SELECT ?o { ?s ?p ?o FILTER CONTAINS(STR(?o), "alert") }'
    tab.open(planted_server, "query?query=" + quote(query))
    tab.page.get_by_role("button", name="Run", exact=True).click()
    tab.page.locator("td", has_text="Planted").first.wait_for()
    assert_inert(tab.page)


@pytest.mark.parametrize("path", ["match", "msc/suggest"])
def test_planted_text_stays_text_in_a_form_and_its_answer(tab, planted_server, path):
    tab.open(planted_server, path)
    tab.page.locator("main textarea").fill(TEXT)
    tab.follow(tab.page.locator("main form:has(textarea) button"))
    assert_inert(tab.page)


@pytest.mark.parametrize("path", ["", "doc/1", "query", "api", "no-such-page"])
def test_the_policy_admits_only_the_sites_own_files(planted_server, path):
    header = planted_server.get(path, headers={"Accept": "text/html"}).headers["Content-Security-Policy"]
    policy = {name: set(sources) for name, *sources in map(str.split, header.split(";"))}
    assert (policy["default-src"], policy["base-uri"], policy["script-src"]) == ({"'none'"}, {"'none'"}, {"'self'"})
    if path == "query":  # The editor sets styles of its own.
        policy["style-src"].discard("'unsafe-inline'")
    assert set().union(*policy.values()) <= {"'none'", "'self'", "data:"}

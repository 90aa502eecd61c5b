"""The SPARQL for Wikidata and MaRDI, on real endpoints that hold invented data in their shape."""

import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
import requests
from pyoxigraph import RdfFormat, Store

from mathkg.model.record import ItemType
from tests.support.lookups import NOETHER, outcomes, work_at
from tests.support.running import CLOSED_URL
from tests.support.stores import ids

WD, MARDI = "http://www.wikidata.org/", "https://portal.mardi4nfdi.de/"
PATHS = {"wd": "entity/", "wdt": "prop/direct/", "p": "prop/", "ps": "prop/statement/", "pq": "prop/qualifier/"}
ARTICLES = """
wd:Q1 wdt:P356 "10.5555/ONE" ; rdfs:label "A label"@en ; wdt:P1476 "Ideals"@en ; wdt:P31 wd:Q13442814 ;
  wdt:P407 wd:Q188 ; wdt:P1433 wd:Q20 ; wdt:P478 "83" ; wdt:P433 "1" ; wdt:P304 "24-66" ; wdt:P2860 wd:Q2 ;
  wdt:P894 "0001.00101" ; wdt:P50 wd:Q10 ; wdt:P2093 "Ann Able", "Zed Zulu" ;
  p:P50 [ ps:P50 wd:Q10 ; pq:P1545 "2" ; pq:P1932 "E. Noether" ] ;
  p:P2093 [ ps:P2093 "Ann Able" ; pq:P1545 "10" ], [ ps:P2093 "Zed Zulu" ; pq:P1545 "1" ] ;
  wdt:P577 "1921-03-01T00:00:00Z"^^xsd:dateTime ;
  p:P577 [ psv:P577 [ wikibase:timeValue "1921-03-01T00:00:00Z"^^xsd:dateTime ; wikibase:timePrecision 10 ] ] .
wd:Q2 wdt:P356 "10.5555/BOTH" ; rdfs:label "In Wikidata"@en .
"""
MAIN = f"""
wd:Q3 wdt:P356 '10.5555/<"}}#>' ; rdfs:label "A book"@mul, "Ein Buch"@de .
wd:Q13442814 rdfs:label "scholarly article"@en . wd:Q188 rdfs:label "German"@en, "Deutsch"@de .
wd:Q10 rdfs:label "Emmy Noether"@mul ; wdt:P496 "{NOETHER}" .
wd:Q11 rdfs:label "Another spelling"@en ; wdt:P1556 "hilbert.david" .
wd:Q12 wdt:P1556 "twice.entered" . wd:Q13 wdt:P1556 "twice.entered" . wd:Q14 rdfs:label "Able, Ann"@en .
wd:Q20 rdfs:label "Mathematische Annalen"@en ; wdt:P236 "0025-5831" .
"""
PORTAL = f"""
wd:Q102 wdt:P27 "10.5555/BOTH" ; wdt:P159 "In MaRDI"@en ; wdt:P16 wd:Q111 ; wdt:P200 wd:Q120 ; wdt:P1451 "77" ;
  wdt:P28 "1900-01-01T00:00:00Z"^^xsd:dateTime .
wd:Q103 wdt:P999 "10.5555/STAGED" ; rdfs:label "Staged"@en .
wd:Q110 wdt:P20 "{NOETHER}" . wd:Q111 rdfs:label "David Hilbert"@en ; wdt:P12 "Q11" .
wd:Q120 rdfs:label "Math. Ann."@en ; wdt:P12 "Q20" .
"""


@contextmanager
def endpoint(folder, namespace, turtle):
    prefixes = {name: namespace + path for name, path in (PATHS | {"psv": "prop/statement/value/"}).items()} | {
        "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
        "xsd": "http://www.w3.org/2001/XMLSchema#",
        "wikibase": "http://wikiba.se/ontology#",
    }
    data = Store()
    data.load("".join(f"PREFIX {name}: <{iri}>\n" for name, iri in prefixes.items()) + turtle, RdfFormat.TURTLE)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [Path(sys.executable).with_name("oxigraph"), "serve", "-l", folder, "--bind", f"127.0.0.1:{port}"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert "Listening" in process.stderr.readline()
            url = f"http://127.0.0.1:{port}"
            body, headers = data.dump(format=RdfFormat.N_QUADS), {"Content-Type": "application/n-quads"}
            requests.post(f"{url}/store", body, headers=headers, timeout=30).raise_for_status()
            yield f"{url}/query"
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def graphs(tmp_path_factory):
    held = {"wikidata_articles_url": (WD, ARTICLES), "wikidata_url": (WD, MAIN), "mardi_url": (MARDI, PORTAL)}
    with ExitStack() as stack:
        yield {name: stack.enter_context(endpoint(tmp_path_factory.mktemp(name), *data)) for name, data in held.items()}


def test_a_work_in_wikidata_is_mapped_whole_and_spares_the_second_stage(outside, graphs):
    found = outside.look_up("10.5555/one", **graphs)
    record, [journal] = found.record, found.record.series
    assert [each.outcome for each in found.sources] == ["not found", "found", *["not asked"] * 4]
    assert [each.path for each in outside.server.requests] == ["/orcid/search/"]
    assert record.identifiers == ids(doi="10.5555/one", wikidata="Q1", zbl="0001.00101")
    assert (record.title, record.item_type, record.languages) == ("Ideals", ItemType.ARTICLE, ("German",))
    assert (record.year, record.date, record.pages) == ("1921", "1921-03", "24-66")
    assert (journal.title, journal.volume, journal.issue) == ("Mathematische Annalen", "83", "1")
    assert (journal.issns[0].number, journal.identifiers) == ("0025-5831", ids(wikidata="Q20", mardi="Q120"))
    assert [each.identifiers for each in record.references] == [ids(wikidata="Q2")]
    assert [(each.name, each.orcid, each.uris) for each in record.contributors] == [
        ("Zulu, Zed", None, ()),
        ("Noether, Emmy", NOETHER, (f"{WD}entity/Q10", f"{MARDI}entity/Q110")),
        ("Able, Ann", None, ()),
    ]


def test_mardi_outranks_wikidata_whose_id_is_kept(outside, graphs):
    found = outside.look_up("10.5555/both", **graphs)
    assert (found.source, found.record.title, found.record.year, found.record.date) == (
        "mardi",
        "In MaRDI",
        "1900",
        None,
    )
    assert found.record.identifiers == ids(doi="10.5555/both", mardi="Q102", wikidata="Q2", de=77)
    assert found.record.contributors[0].uris == (f"{MARDI}entity/Q111", f"{WD}entity/Q11")
    assert outcomes(found.enrichment)["orcid"] == "not found"
    assert outside.look_up("10.5555/both", **graphs | {"mardi_url": CLOSED_URL}).record.title == "In Wikidata"


def test_an_odd_doi_is_found_in_the_main_graph(outside, graphs):
    assert outside.look_up('10.5555/<"}#>', **graphs).record.title == "A book"


def test_property_numbers_can_be_changed(outside, graphs):
    assert outside.look_up("10.5555/staged", **graphs, mardi_property=("doi=P999",)).record.title == "Staged"


def test_authors_and_journals_are_resolved_by_identifier_alone(outside, graphs):
    codes = {"Hilbert, D.": ["hilbert.david"], "Able, Ann": [], "T.": ["twice.entered"], "H.": ["hilbert.david", "h.x"]}
    authors = [{"name": name, "codes": each} for name, each in codes.items()]
    source = {"pages": "1-9", "series": [{"title": "Annalen", "issn": [{"number": "0025-5831"}]}]}
    outside.plays("zbmath", work_at("zbmath", contributors={"authors": authors}, source=source))
    record = outside.look_up(**graphs).record
    assert [each.uris for each in record.contributors] == [(f"{WD}entity/Q11", f"{MARDI}entity/Q111"), (), (), ()]
    assert (record.pages, record.series[0].identifiers) == ("1-9", ids(wikidata="Q20", mardi="Q120"))

import csv
import gzip
import hashlib
from dataclasses import replace
from urllib.parse import quote, urljoin

import pytest
from rdflib import OWL, RDF, VOID, Graph, URIRef

from mathkg.graph.document_names import documents_named
from mathkg.model.people import Contributor
from mathkg.model.record import ItemType, Record, Software
from mathkg.model.venues import Book, Series, StandardNumber
from tests.support.running import mathkg, serving
from tests.support.stores import SmallStore, ids, paper

BASE = "http://localhost:8000/"
ODD_DOI, ORCID = "10.1000/(a)<1::b>//c%41?;2-#", "0000-0002-1825-0097"
BOOK = (Book(isbns=(StandardNumber("0-306-40615-2"),)),)


def journal(*issns, **fields):
    return (Series("Journal", issns=tuple(map(StandardNumber, issns)), **fields),)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("ids") / "store")
    store.put(
        paper(1, doi=ODD_DOI, zbl="0306.11073", contributors=(Contributor("A", codes=("a.b",), orcid=ORCID),)),
        paper(2, doi="10.1000/twice", series=journal("0003-486X", zbmath_id=7), software=(Software("GAP", 320),)),
        paper(3, doi="10.1000/twice", series=journal("0012-7094", "1547-7398")),
        paper(4, item_type=ItemType.BOOK, books=BOOK),
        paper(5, item_type=ItemType.BOOK_PART, books=BOOK),
        replace(paper(6), record=Record(identifiers=ids(de=6, mr=99, own="=1+1"))),
    )
    return store


@pytest.fixture(scope="module")
def server(small):
    with serving(small.repository.path, "--workers", 1) as running:
        yield running


@pytest.mark.parametrize(
    ("path", "status", "target"),
    [
        ("id/doi/" + quote(ODD_DOI.upper()), 303, "doc/1"),
        ("id/DOI/" + quote(ODD_DOI, safe=""), 303, "doc/1"),
        ("id/zbl-item-id/https://zbmath.org/306.11073?format=ttl", 303, "doc/1?format=ttl"),
        ("id/mr/MR0000099", 303, "doc/6"),
        ("id/own/=1+1", 303, "doc/6"),
        ("id/isbn/978-0-306-40615-7", 303, "doc/4"),
        ("id/issn/0003486x", 303, "serial/7"),
        ("id/issn/1547-7398", 303, "serial/0012-7094"),
        (f"id/orcid/{ORCID}", 303, "author/a.b"),
        ("id/author/A.B", 303, "author/a.b"),
        ("id/swmath/320", 303, "software/320"),
        (f"author/{ORCID}", 301, "author/a.b"),
        ("serial/0003-486X.ttl", 301, "serial/7.ttl"),
        ("serial/1547-7398", 301, "serial/0012-7094"),
    ],
)
def test_an_identifier_leads_to_what_it_names(server, path, status, target):
    answer = server.get(path, allow_redirects=False)
    assert (answer.status_code, urljoin(answer.url, answer.headers["Location"])) == (status, server.url + target)
    assert server.get(target, allow_redirects=False).status_code == 200


@pytest.mark.parametrize(("path", "status"), [("mr/98", 404), ("author/x", 404), ("zbl/1", 400), ("nope/1", 400)])
def test_refusals(server, path, status):
    assert server.get(f"id/{path}").status_code == status


@pytest.mark.parametrize("accept", ["text/html", "application/json", "text/turtle"])
def test_a_shared_identifier_gives_a_choice(server, accept):
    answer = server.get("id/doi/10.1000/twice", headers={"Accept": accept})
    assert (answer.status_code, f"{BASE}doc/2" in answer.text, f"{BASE}doc/3" in answer.text) == (300, True, True)


def test_a_bare_number_is_not_taken_for_an_mr_number(small):
    assert [documents_named(small.snapshot, name) for name in ("99", "MR99", "06", "own:=1+1")] == [[], [6], [6], [6]]


def test_the_table_is_complete_checksummed_and_stays_text(server, tmp_path):
    packed = server.get("dumps/crosswalk.csv.gz").content
    assert server.get("dumps/crosswalk.csv.gz.sha256").text.startswith(hashlib.sha256(packed).hexdigest())
    mathkg("dump", "--crosswalk", "--store", server.store, "-o", tmp_path / "ids.csv.gz", fresh=True)
    assert (tmp_path / "ids.csv.gz").read_bytes() == packed
    table = csv.DictReader(gzip.decompress(packed).decode().splitlines())
    rows = [f"{row['resource'].removeprefix(BASE)} {row['type']} {row['value']}" for row in table]
    assert len(rows) == len(set(rows)) == 18
    assert {"doc/1 zbl '0306.11073", "doc/6 own '=1+1", f"doc/1 doi {ODD_DOI}", "software/320 swmath '320"} < set(rows)


def test_linksets_are_described_and_add_up(server):
    def graph(name):
        return Graph().parse(data=gzip.decompress(server.get(name).content), format="turtle")

    whole, together = graph("dumps/crosswalk.ttl.gz"), Graph()
    for linkset in whole.subjects(RDF.type, VOID.Linkset):
        together += (part := graph(whole.value(linkset, VOID.dataDump).removeprefix(BASE)))
        links = list(part.objects(None, part.value(linkset, VOID.linkPredicate)))
        assert len(links) == int(part.value(linkset, VOID.triples))
        assert all(link.startswith(next(part.objects(None, VOID.uriSpace))) for link in links)
    assert set(together) == set(whole)
    assert (URIRef(BASE + "doc/1"), OWL.sameAs, URIRef("https://zbmath.org/0306.11073")) in whole

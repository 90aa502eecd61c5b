from hypothesis import given
from pyoxigraph import NamedNode, RdfFormat, Store

from mathkg.graph.links import link_iri, read_links, read_partners, write_link
from mathkg.graph.mapping.links import LINK
from mathkg.ingest.removal import remove_documents
from mathkg.model.links import Link, LinkEnd, OutsideId, Relationship
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import lines
from mathkg.model.record import Classification, WebLink
from mathkg.protocols.partner_links.listing import partner_links
from mathkg.store.snapshot import GraphView
from tests.support.records import arbitrary
from tests.support.stores import classes, paper

MINTED = 1_000_000_001


def put_links(store, *links):
    with store.writer.transaction("test") as transaction:
        for link in links:
            write_link(transaction.editor, link_iri(transaction.draft.iris, link), link)


def listed(store, *filters):
    return [(link.partner, link.external_id, link.document) for link in partner_links(store.snapshot, *filters)]


@given(arbitrary(Link))
def test_every_link_is_valid_rdf_and_comes_back_the_same(link):
    store, iris, iri = Store(), Iris("https://example.org/"), NamedNode("https://example.org/link/1")
    store.load(lines(LINK.facts(iri, link, iris)), RdfFormat.N_TRIPLES)
    assert read_links(GraphView(store, iris), [iri]) == {iri: link}


def test_a_records_dlmf_and_oeis_entries_are_links(store):
    entries = WebLink("https://dlmf.nist.gov/2.10#iv.p2"), WebLink(kind="oeis", identifier="A000045")
    store.put(*classes("2020", "33-XX", "33C05"), paper(1, links=entries, classifications=(Classification("33C05"),)))
    assert listed(store) == [("dlmf", "2.10#iv.p2", 1), ("oeis", "A45", 1)]
    assert list(read_partners(store.snapshot)) == ["dlmf", "oeis"]
    sections = """?section schema:provider <http://localhost:8000/partner/dlmf> ;
        dcterms:references/dcterms:subject/skos:broaderTransitive msc2020:33-XX"""
    assert store.rows(sections) == ["item/dlmf/2.10%23iv.p2"]
    store.put(paper(1))
    assert listed(store) == store.rows("?item a mkg:Item") == []


def test_a_link_survives_the_reload_removal_and_merging_of_its_document(store):
    store.put(paper(key="x", doi="10.1000/x"))
    put_links(store, Link(LinkEnd((OutsideId("27.3"),)), "dlmf", MINTED))
    remove_documents(store.writer, [str(MINTED)])
    assert listed(store) == []
    store.put(paper(key="x", doi="10.1000/x", title="Again"), paper(5))
    assert listed(store, "dlmf", "27.3") == [("dlmf", "27.3", MINTED)]
    store.put(paper(5, doi="10.1000/x"))
    assert listed(store, None, None, [5]) == listed(store, "dlmf") == [("dlmf", "27.3", 5)]


def test_a_described_end_becomes_the_document_that_has_its_identifier(store):
    data, text = (LinkEnd((OutsideId(doi, "doi"),)) for doi in ("10.1000/DATA", "10.1000/X"))
    put_links(store, Link(data, target=text, relationship=Relationship.IS_SUPPLEMENT_TO))
    assert store.rows("?a mkg:supplementedBy ?b") == [("item/doi/10.1000%2Fx", "item/doi/10.1000%2Fdata")]
    store.put(paper(1, doi="10.1000/x"))
    assert store.rows("?a mkg:supplementedBy ?b") == [("doc/1", "item/doi/10.1000%2Fdata")]

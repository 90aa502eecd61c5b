from dataclasses import replace
from itertools import permutations

import pytest

from mathkg.ingest.removal import remove_documents
from mathkg.model.people import Contributor
from mathkg.model.record import ItemType, WebLink
from mathkg.model.references import Reference, Relation
from mathkg.model.venues import Book, Series, StandardNumber
from mathkg.model.wording import Variant
from tests.support.stores import classes, ids, paper

ORCID = "0000-0002-1825-0097"
PRINT, ONLINE = "0003-486X", "1939-8980"


def journal(de, *issns, **fields):
    return paper(de, series=(Series("Annals", issns=tuple(map(StandardNumber, issns)), **fields),))


@pytest.mark.parametrize("order", list(permutations(range(3))), ids=str)
def test_journals_join_by_issn(store, order):
    papers = [journal(1, ONLINE), journal(2, PRINT.lower(), ONLINE), journal(3, PRINT.replace("-", ""))]
    for index in order:
        store.put(papers[index])
    assert store.rows("[] dcterms:isPartOf ?x") == [f"serial/{PRINT}"] * 3
    store.put(journal(4, PRINT, zbmath_id=7))
    assert store.rows("[] dcterms:isPartOf ?x") == ["serial/7"] * 4
    remove_documents(store.writer, ["2"])
    assert store.rows("doc:1 dcterms:isPartOf ?x") == [f"serial/{ONLINE}"]


def test_persons_join_by_code_or_orcid(store):
    def by(de, **fields):
        return paper(de, contributors=(Contributor("Carberry, Josiah", **fields),))

    store.put(by(1, orcid=ORCID), by(2, orcid=ORCID))
    assert store.rows("[] dcterms:creator ?x") == [f"author/{ORCID}", f"author/{ORCID}"]
    store.put(by(4, orcid=ORCID, codes=("carberry.j",)))
    assert store.rows("?x dcterms:creator [ mkg:personOrcid [] ]") == ["doc/1", "doc/2", "doc/4"]
    assert store.rows("doc:1 dcterms:creator ?x") == ["author/carberry.j"]
    store.put(by(5, orcid=ORCID, codes=("other.j",)))
    assert store.rows("doc:1 dcterms:creator ?x") == [f"author/{ORCID}"]


def test_chapters_and_related_items_find_their_documents(store):
    whole = ids(doi="10.1000/book")
    store.put(paper(1, books=(Book(identifiers=whole),), related=(Relation("erratum", ids(de=3)),)))
    store.put(paper(2, doi="10.1000/book"), paper(3))
    assert store.rows("?x dcterms:hasPart doc:1 . doc:1 dcterms:relation ?y") == [("doc/2", "doc/3")]
    assert store.rows("?x cito:cites ?y") == []


def test_the_publication_leads_and_the_preprint_adds_its_abstract(store):
    early = {"item_type": ItemType.PREPRINT, "year": "2013", "date": "2013-11-19", "notes": ("25 pages", "v2")}
    store.put(
        paper(5, source="a", title="Small gaps", abstracts=(Variant("We show"),), **early),
        paper(5, source="b", title="Small gaps", item_type=ItemType.ARTICLE, year="2015"),
    )
    merged = store.record(5)
    assert (merged.item_type, merged.year, merged.date) == (ItemType.ARTICLE, "2015", None)
    assert store.rows("doc:5 dcterms:abstract ?x") == ["We show"]


@pytest.mark.parametrize(
    ("other", "documents"),
    [("Erratum: On sums. I", 2), ("On sums, Part 2", 2), ("On sums II: applications", 2), ("On Sums (part 1)", 1)],
)
def test_a_shared_id_does_not_join_a_paper_with_its_sequel_or_erratum(store, other, documents):
    pair = paper(key="a", doi="10.1000/x", title="On sums. I"), paper(key="b", doi="10.1000/x", title=other)
    assert store.put(*pair).documents == documents


def test_no_e_mail_address_is_stored_but_tex_and_dois_keep_their_at_signs(store):
    author = Contributor("A", affiliations=("Institute; a.b@example.org",), uris=("mailto:a@example.org",))
    kept = r"\(\xymatrix{A\ar@{->}[r]}\), https://example.org/@me.info"
    store.put(
        paper(
            1,
            doi="10.1000/a@b.org",
            title=kept,
            contributors=(author,),
            links=(WebLink("mailto:a@example.org"),),
            notes=("write to {a,b}@example.org.", r"a\_b@example.org"),
            references=(Reference("Personal communication <c@example.org>"),),
        )
    )
    assert not [quad for quad in store.snapshot.store if "@example" in str(quad)]
    record = store.record(1)
    assert (record.title, record.identifier("doi")) == (kept, "10.1000/a@b.org")
    assert record.contributors[0].affiliations == ("Institute; [e-mail removed]",)


def test_html_entities_in_a_class_list_are_letters(store):
    (entry,) = classes("2000", "32Q15")
    store.put(replace(entry, msc_class=replace(entry.msc_class, wording="K&auml;hler manifolds")))
    assert store.rows("msc2000:32Q15 skos:prefLabel ?x") == ["Kähler manifolds"]

from itertools import permutations

import pytest

from mathkg.ingest.removal import remove_documents, remove_source
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Classification, ItemType, Keyword, Review, Software
from mathkg.model.references import Reference
from mathkg.model.venues import Series, StandardNumber
from tests.support.stores import classes, ids, paper


def test_the_hierarchy_is_completed(store):
    store.put(*classes("2020", "11-XX", "11Nxx", "11N05", "11-01"))
    assert store.rows("msc2020:11N05 skos:broader ?x") == ["msc2020:11Nxx"]
    assert store.rows("msc2020:11N05 skos:broaderTransitive ?x") == ["msc2020:11-XX", "msc2020:11Nxx"]
    assert store.rows("?x skos:topConceptOf msc2020:") == ["msc2020:11-XX"]


def test_a_class_moves_down_when_its_parent_arrives(store):
    store.put(*classes("2020", "11N05"))
    store.put(*classes("2020", "11-XX", "11Nxx"))
    assert store.rows("?x skos:topConceptOf msc2020:") == ["msc2020:11-XX"]


def test_a_document_speaks_the_vocabulary_of_the_zbmath_graph(store):
    store.put(
        paper(
            1,
            item_type=ItemType.BOOK,
            title="Title",
            year="1994/95",
            contributors=(Contributor("Noether, E.", codes=("noether.emmy",)), Contributor("Weyl, H.", Role.EDITOR)),
            series=(Series("Series", issns=(StandardNumber("0003-486X"),), zbmath_id=5),),
            keywords=(Keyword("Ideal theory"),),
            software=(Software("GAP", 320),),
            reviews=(Review("Text", reviewer_code="artin.emil", reviewer_name="Artin, Emil"),),
        )
    )
    assert store.rows("doc:1 a ?x") == ["bibo:Book", "schema:ScholarlyArticle"]
    assert store.rows("doc:1 dcterms:issued ?x FILTER(datatype(?x) = xsd:gYear)") == ["1994"]
    assert store.rows("doc:1 dcterms:creator [ a schema:Person ; schema:name ?x ]") == ["Noether, E."]
    assert store.rows("doc:1 schema:editor [ a schema:Person ; schema:name ?x ]") == ["Weyl, H."]
    assert store.rows("doc:1 dcterms:isPartOf ?x . ?x a schema:Periodical ; bibo:issn '0003-486X'") == ["serial/5"]
    assert store.rows("doc:1 schema:keywords [ a skos:Concept ; skos:prefLabel ?x ]") == ["Ideal theory"]
    assert store.rows("doc:1 schema:software ?x . ?x schema:name 'GAP'") == ["software/320"]
    assert store.rows("doc:1 schema:review/schema:reviewer/schema:name ?x") == ["Artin, Emil"]


def test_a_person_has_one_name_the_fullest_there_is(store):
    def by(de, name):
        return paper(de, contributors=(Contributor(name, codes=("noether.emmy",)),))

    store.put(by(1, "Noether, E."))
    store.put(by(2, "Noether, Emmy"))
    assert store.rows("?p a schema:Person ; schema:name ?x") == [("author/noether.emmy", "Noether, Emmy")]
    remove_documents(store.writer, ["2"])
    assert store.rows("[] a schema:Person ; schema:name ?x") == ["Noether, E."]
    remove_documents(store.writer, ["1"])
    assert store.rows("?x a schema:Person") == []


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
@pytest.mark.parametrize("cited", [{"de": 2}, {"doi": "10.1000/b"}, {"zbl": "0001.00002"}], ids=str)
def test_a_citation_resolves_whichever_comes_first(store, order, cited):
    papers = [paper(1, references=(Reference(identifiers=ids(**cited)),)), paper(2, doi="10.1000/b", zbl="0001.00002")]
    for index in order:
        store.put(papers[index])
    assert store.rows("?a cito:cites ?b") == [("doc/1", "doc/2")]


def test_a_doi_that_two_documents_share_cites_neither(store):
    store.put(paper(1, references=(Reference(identifiers=ids(doi="10.1000/b")),)), paper(2, doi="10.1000/b"))
    store.put(paper(3, doi="10.1000/b"))
    assert store.rows("?a cito:cites ?b") == []
    remove_documents(store.writer, ["2"])
    assert store.rows("?a cito:cites ?b") == [("doc/1", "doc/3")]


@pytest.mark.parametrize("order", list(permutations(range(3))), ids=str)
def test_a_code_means_its_stated_version_or_the_newest_that_has_it(store, order):
    codes = (Classification("11N05"), Classification("18E30"), Classification("03B05", "2010"))
    old = classes("2010", "11N05", "18E30", "03B05")
    steps = [[paper(1, classifications=codes)], old, classes("2020", "11N05", "03B05")]
    for index in order:
        store.put(*steps[index])
    resolved = "doc:1 mkg:classification/mkg:class ?x . doc:1 dcterms:subject ?x"
    assert store.rows(resolved) == ["msc2010:03B05", "msc2010:18E30", "msc2020:11N05"]
    remove_source(store.writer, "msc2020")
    assert store.rows("doc:1 dcterms:subject ?x") == ["msc2010:03B05", "msc2010:11N05", "msc2010:18E30"]

import pytest
from owlrl import DeductiveClosure, OWLRL_Semantics
from rdflib import Graph, URIRef

import mathkg
from mathkg.model.assets import ONTOLOGY
from mathkg.model.entries import ClassEntry, msc_source
from mathkg.model.msc.classes import MscClass
from mathkg.model.rdf.ntriples import fact_of, lines
from mathkg.model.rdf.vocabulary import term
from tests.support.running import serving
from tests.support.stores import HERE, SmallStore

WORDINGS = {
    "01-XX": "Past [See also the number --03 elsewhere]",
    "53-XX": r"Shapes [For knots, see 57Rxx; for $\alpha$-links, see 57Rxx, 58Axx]",
    "53-03": "Old shapes (must also have a class from Section 01)",
    "53-08": "Computed shapes [See mainly 57Rxx, and also 70-XX, 99Z99]",
    "53Axx": "Flat shapes (should also be in Sections 57--70) (do not use 57Rxx)",
    "57-XX": "Manifolds",
    "57Rxx": "Smooth ones",
    "60-XX": "Chance",
    "70-XX": "Motion",
}
MAPPINGS = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://example.org/> .
:a skos:exactMatch :b ; skos:broadMatch :d ; skos:narrowMatch :e ; skos:relatedMatch :f ; skos:closeMatch :g .
:b skos:exactMatch :c ."""
CONCLUDED = {
    "mscvocab": "forSource seeConditionally relatedPartOf",
    "skos": "broader broaderTransitive topConceptOf semanticRelation scopeNote "
    "exactMatch closeMatch relatedMatch broadMatch narrowMatch",
    "rdfs": "seeAlso",
}


def entries(wordings):
    return [ClassEntry(HERE, msc_source("2010"), MscClass("2010", *item)) for item in wordings.items()]


@pytest.fixture(scope="module")
def scheme(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("scheme") / "store")
    store.put(*entries(WORDINGS))
    return store


def test_a_conditional_link_is_reified_once_for_all_its_scopes(scheme):
    link = "msc2010:53-XXto57Rxx-seeFor"
    assert scheme.rows(f"{link} mscvocab:scope ?scope") == ["for knots", "for \N{GREEK SMALL LETTER ALPHA}-links"]
    assert scheme.rows(f"{link} mscvocab:forSource ?a ; mscvocab:forTarget ?b") == [("msc2010:53-XX", "msc2010:57Rxx")]
    assert scheme.rows("msc2010:53-XX skos:prefLabel ?a ; mkg:wording ?b") == [("Shapes", WORDINGS["53-XX"])]


def test_plain_links_keep_their_kind(scheme):
    assert scheme.rows("?c mscvocab:seeMainly ?a ; mscvocab:seeAlso ?b") == [
        ("msc2010:57Rxx", "msc2010:70-XX", "msc2010:53-08")
    ]


def test_notes_link_to_what_they_mention(scheme):
    assert scheme.rows("msc2010:53Axx mkg:usageNote [ a ?kind ; mkg:mentions ?target ]") == [
        ("mscvocab:NotUseScopeNote", "msc2010:57Rxx"),
        *(("mscvocab:UseScopeNote", f"msc2010:{section}-XX") for section in (57, 60, 70)),
    ]
    assert scheme.rows("msc2010:53Axx skos:scopeNote ?n") == [
        "do not use 57Rxx",
        "should also be in Sections 57\N{EN DASH}70",
    ]
    assert scheme.rows("msc2010:01-XX mkg:usageNote/mkg:mentions ?c") == ["msc2010:HistoricalTopics"]


def test_collections_carry_the_policy_and_pass_on_their_note(scheme):
    assert scheme.rows("?a a skos:Collection ; skos:member ?b") == [
        ("msc2010:ComputationalMethods", "msc2010:53-08"),
        ("msc2010:HistoricalTopics", "msc2010:01-XX"),
        ("msc2010:HistoricalTopics", "msc2010:53-03"),
    ]
    assert scheme.rows("?a mkg:requiresClassUnder msc2010:01-XX") == ["msc2010:53-03", "msc2010:HistoricalTopics"]
    assert scheme.rows("msc2010:53-03 skos:note ?n") == scheme.rows("msc2010:HistoricalTopics skos:note ?n") != []


def test_a_missing_class_is_named_until_it_arrives(store, scheme):
    assert scheme.rows("?a mkg:unresolvedCode ?b") == [
        ("msc2010:53-08", "99Z99"),
        ("msc2010:53-XXto58Axx-seeFor", "58Axx"),
    ]
    store.put(*entries({code: wording for code, wording in WORDINGS.items() if code.startswith("53")}))
    assert store.rows("?a rdfs:seeAlso ?b") == []
    assert store.rows("msc2010:HistoricalTopics mkg:unresolvedCode ?code") == ["01-XX"]
    store.put(*entries({code: wording for code, wording in WORDINGS.items() if not code.startswith("53")}))
    assert store.facts() == scheme.facts()


def test_collections_and_links_dereference(scheme):
    with serving(scheme.repository.path) as server:
        for name in ("HistoricalTopics", "53-XXto57Rxx-seeFor"):
            answer = server.get(f"/resources/MSC/2010/{name}.nt")
            assert answer.status_code == 200
            assert f"{term('msc2010:' + name)} {term('rdf:type')}" in answer.text


def test_owlrl_concludes_the_same_from_the_ontology(store, tmp_path):
    store.put(*entries(WORDINGS))
    (file := tmp_path / "mappings.ttl").write_text(MAPPINGS)
    mathkg.open(store.repository.path).load(file)
    core = store.snapshot.store.quads_for_pattern(None, None, None, store.snapshot.iris.scheme_graph("2010"))
    owl = Graph().parse(data=lines(map(fact_of, core)), format="nt").parse(file)
    asserted = set(owl)
    for vocabulary in ONTOLOGY.glob("*.ttl"):
        owl.parse(vocabulary)
    axioms = set(owl) - asserted
    DeductiveClosure(OWLRL_Semantics).expand(owl)
    ours = Graph().parse(data=lines(store.facts()), format="nt")
    for name in (f"{prefix}:{local}" for prefix, names in CONCLUDED.items() for local in names.split()):
        pattern = (None, URIRef(term(name).value), None)
        expected = {triple for triple in owl.triples(pattern) if triple[0] != triple[2]} - axioms
        assert set(ours.triples(pattern)) == expected, name
        assert expected - asserted, name

import re

import pytest
from hypothesis import given
from pyoxigraph import Literal, RdfFormat, Store, parse

from mathkg.graph.core import ANY_CORE_PREDICATE, read_records
from mathkg.graph.inference.program import program_with
from mathkg.graph.mapping.record import RECORD
from mathkg.model.assets import ONTOLOGY, QUERIES, RULES
from mathkg.model.people import Contributor
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import lines
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.model.record import Record
from mathkg.store.query_file import QueryFile
from mathkg.store.snapshot import GraphView
from tests.support.records import TEXT, arbitrary

IRIS = Iris("https://example.org/kg/")


def through_the_graph(record):
    store = Store()
    store.load(lines(RECORD.facts(IRIS.document(7), record, IRIS)), RdfFormat.N_TRIPLES)
    return read_records(GraphView(store, IRIS), [7]).get(7, Record())


@given(arbitrary(Record))
def test_every_record_is_valid_rdf_and_comes_back_the_same(record):
    assert through_the_graph(record) == record


def test_parts_keep_their_order_beyond_nine():
    record = Record(contributors=tuple(Contributor(f"Author {n}") for n in range(120)))
    assert through_the_graph(record) == record


def test_every_term_of_ours_is_in_the_ontology(sample_store):
    ours = PREFIXES["mkg"]
    defined = {quad.subject.value for path in ONTOLOGY.glob("*.ttl") for quad in parse(path=path)}
    files = [*RULES.glob("*.n3"), *QUERIES.rglob("*.rq")]
    used = {ours + local for path in files for local in re.findall(r"\bmkg:(\w+)", path.read_text())}
    used |= {predicate[1:-1] for predicate in ANY_CORE_PREDICATE}
    used |= {quad.predicate.value for quad in Store.read_only(str(next(sample_store.glob("snapshots/*/graph"))))}
    assert {iri for iri in used if iri.startswith(ours)} - defined == set()


def test_no_shipped_rule_concludes_what_would_pass_for_core():
    assert {rule.head.predicate for rule in program_with({}).rules} & ANY_CORE_PREDICATE == set()


@pytest.mark.parametrize("path", sorted(QUERIES.rglob("*.rq")), ids=lambda path: path.stem)
def test_a_query_file_is_valid_as_it_stands_and_has_a_place_for_each_parameter(path):
    query = QueryFile.read(path)
    Store().query(query.text)
    assert query.text.startswith("# ")
    for name in query.parameters:
        assert '"marker"' in query.bind({name: Literal("marker")})


@given(TEXT)
def test_a_bound_value_stays_a_value(text):
    query = QueryFile("echo", 'SELECT ?a ?b { VALUES ?a { "}" } VALUES ?b { 1 } }', ("a", "b"))
    hostile = Literal(text + '" } VALUES ?b { 2 } #')
    assert [tuple(row) for row in Store().query(query.bind({"a": hostile}))] == [(hostile, Literal(1))]

import random

import pytest
from pyoxigraph import DefaultGraph

from mathkg.model.errors import LimitError, NotFoundError, UsageError
from mathkg.model.rdf.ntriples import fact_of
from mathkg.model.record import Classification
from mathkg.services.explain import Assertion, explain
from mathkg.services.settings import ExplainSettings
from mathkg.store.repository import Repository
from tests.support.overlays import overlay
from tests.support.running import mathkg
from tests.support.stores import classes, paper


def why(snapshot, *terms, **settings):
    return explain(snapshot, *terms, ExplainSettings(**settings))


def leaves(explanation):
    return [leaf for premise in explanation.premises for leaf in leaves(premise)] or [explanation]


def test_each_predicate_of_the_sample_is_explained_down_to_assertions(sample_store):
    snapshot = Repository(sample_store).current()
    facts = sorted(map(fact_of, snapshot.store.quads_for_pattern(None, None, None, DefaultGraph())))
    random.Random(1).shuffle(facts)
    for fact in {fact[1]: fact for fact in facts}.values():
        found = why(snapshot, *fact)
        assert found.triple == fact
        assert all(leaf.asserted_by and leaf.triple in facts for leaf in leaves(found))


def test_the_source_of_each_value_of_a_merged_document_is_named(store):
    store.put(
        paper(1, source="a", title="Title"), paper(1, source="b", pages="1-2"), overlay('doc:1 bibo:pages "1-2" .')
    )
    assert why(store.snapshot, "doc/1", "dcterms:title", "Title").asserted_by == [Assertion("a", record="1")]
    assert [each.source for each in why(store.snapshot, "doc/1", "bibo:pages", '"1-2"').asserted_by] == ["b", "notes"]


def test_a_derived_triple_is_credited_only_to_the_record_that_it_comes_from(store):
    store.put(paper(1, source="a", classifications=(Classification("11N05", "2020"),)), paper(1, source="b"))
    found = why(store.snapshot, "doc/1#msc1", "mkg:statedClass", "msc2020:11N05")
    assert [each.source for each in found.asserted_by] == ["a"]


def test_a_proof_shows_what_had_to_be_absent(store):
    store.put(*classes("2020", "11N05"), paper(1, classifications=(Classification("11N05"),)))
    found = why(store.snapshot, "doc/1#msc1", "mkg:class", "msc2020:11N05")
    assert (found.rule, found.premises[1].rule, len(found.premises[1].unless)) == (
        "unversioned-class",
        "newest-class",
        1,
    )


def test_rules_that_feed_each_other_give_no_circular_proof(store):
    store.put(overlay("ex:a skos:exactMatch ex:b . ex:c skos:exactMatch ex:b . ex:c skos:exactMatch ex:d ."))
    terms = "http://example.org/d", "skos:exactMatch", "<http://example.org/a>"
    assert len({leaf.triple for leaf in leaves(why(store.snapshot, *terms))}) == 3
    with pytest.raises(LimitError, match="--explain-steps"):
        why(store.snapshot, *terms, explain_steps=1)


@pytest.mark.parametrize(
    ("terms", "error"),
    [(("doc/1", "a", '"x" } #'), NotFoundError), (("x> } #", "a", "b"), UsageError), (('"x"', "a", "b"), UsageError)],
)
def test_what_is_not_there_or_not_a_term_is_refused(sample_store, terms, error):
    with pytest.raises(error):
        why(Repository(sample_store).current(), *terms)


def test_the_command_and_the_route_explain(sample_server):
    terms = {"s": "msc2020:11N05", "p": "skos:broader", "o": "msc2020:11Nxx"}
    assert "by the rule broader" in mathkg("explain", *terms.values(), "--store", sample_server.store).stdout
    answer = sample_server.get("api/explain", params=terms).json()
    assert (answer["rule"], answer["premises"][0]["asserted_by"][0]["source"]) == ("broader", "sample")
    assert sample_server.get("api/explain", params=terms | {"o": "msc2020:"}).status_code == 404
    assert sample_server.get("api/explain").status_code == 400

import pytest

from mathkg.graph.inference import program
from mathkg.ingest.maintenance import add_rules, rollback
from mathkg.ingest.removal import remove_source
from mathkg.ingest.transaction import has_other_rules
from tests.support.stores import TURTLE_PREFIXES, paper

CONSTANTS = [
    "1.0",
    "007",
    "1E3",
    '"1"^^xsd:boolean',
    '"5"^^xsd:int',
    '"kite"@EN',
    '"2020-01-01T00:00:00+00:00"^^xsd:dateTime',
]


def test_a_rollback_to_a_snapshot_of_other_rules_draws_its_conclusions_anew(shelf, monkeypatch):
    shelf.put(paper(1, title="Kites"))
    shelf.put(paper(2, title="Knots"))
    shipped = program._shipped() | {"new.n3": TURTLE_PREFIXES + "{ ?d dcterms:title ?t } => { ?d a ex:Titled } ."}
    monkeypatch.setattr(program, "_shipped", lambda: shipped)
    rollback(shelf.writer)
    assert (shelf.rows("?x a ex:Titled"), has_other_rules(shelf.snapshot.manifest)) == (["doc/1"], False)
    assert shelf.rows("GRAPH ?g { ?d mkg:formerKey [] }") == [("doc/2", "graph/ledger")]


@pytest.mark.parametrize("rule_first", [True, False])
def test_a_constant_in_a_rule_matches_however_it_is_written(shelf, rule_first):
    rules = "".join(f"{{ ?x ex:p{n} {value} }} => {{ ?x ex:fits {n}.0 }} .\n" for n, value in enumerate(CONSTANTS))
    data = "".join(f"ex:a ex:p{n} {value} .\n" for n, value in enumerate(CONSTANTS))
    steps = [
        lambda: add_rules(shelf.writer, shelf.save("own.n3", TURTLE_PREFIXES + rules)),
        lambda: shelf.load("data.ttl", TURTLE_PREFIXES + data),
    ]
    for step in steps if rule_first else reversed(steps):
        step()
    assert shelf.rows("ex:a ex:fits ?x") == list(map(str, range(len(CONSTANTS))))
    remove_source(shelf.writer, "data")
    assert shelf.facts() == set()

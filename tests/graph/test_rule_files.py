import pytest

from mathkg.graph.inference import program
from mathkg.graph.inference.program import program_with
from mathkg.ingest.maintenance import add_rules, remove_rules
from mathkg.model.errors import InputError
from tests.support.stores import TURTLE_PREFIXES, paper

SHORT = (
    TURTLE_PREFIXES
    + """
# rule short: A title of under five characters is short.
{ ?d dcterms:title ?t . ?t string:length ?n . ?n math:lessThan 5 } => { ?d a ex:Short ; ex:length ?n } .
"""
)


def test_every_shipped_rule_has_a_name_and_a_purpose_of_its_own():
    rules = {(rule.file, rule.name, rule.purpose, rule.body) for rule in program_with({}).rules}
    assert (
        len({name for _, name, _, _ in rules}) == len({purpose for _, _, purpose, _ in rules if purpose}) == len(rules)
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_added_file_applies_to_old_and_new_data_until_it_is_removed(store, tmp_path, encoding):
    store.put(paper(1, title="Sets"), paper(2, title="Categories"))
    (tmp_path / "short.n3").write_text(SHORT, encoding=encoding, newline="\r\n")
    add_rules(store.writer, tmp_path / "short.n3")
    store.put(paper(3, title="Pi"))
    assert store.rows("?d a ex:Short ; ex:length ?n") == [("doc/1", "4"), ("doc/3", "2")]
    remove_rules(store.writer, "short")
    assert store.rows("?d a ex:Short") == []


def test_the_first_write_after_an_upgrade_applies_the_new_rules(store, monkeypatch):
    store.put(paper(1, title="Sets"))
    upgraded = program._shipped() | {"short.n3": SHORT}
    monkeypatch.setattr(program, "_shipped", lambda: upgraded)
    store.put()
    assert store.rows("?d a ex:Short") == ["doc/1"]


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("{ ?a ex:p ?b } => { ?a ex:q ?c } .", r"rule bad-1: \?c is in the conclusion"),
        ("{ ?a ?p ?b } => { ?a ex:q ?b } .", "a predicate must be an IRI"),
        ("{ ?a ex:p ?b } => { ?a ex:q [] } .", "blank node"),
        ("{ ?a ex:p ?b . ?b math:sin ?c } => { ?a ex:q ?b } .", "math#sin> is not supported"),
        ("{ ?a ex:p ?b . ?c math:lessThan 1 } => { ?a ex:q ?b } .", r"\?c gets no value"),
        ("{ ?a ex:p ?b . [] log:notIncludes { ?a ex:q ?b } } => { ?a ex:q ?b } .", "its own conclusion"),
        ("ex:a ex:p ex:b .", "only rules"),
        ("{ ?a nowhere:p ?b } => { ?a ex:q ?b } .", r"line \d+: this is not N3"),
        ("{ ?a ex:p ?b ", "this is not N3"),
        ("", "no rule"),
    ],
)
def test_a_bad_rule_is_refused_with_place_and_cause(store, tmp_path, rule, cause):
    (tmp_path / "bad.n3").write_text(TURTLE_PREFIXES + rule)
    with pytest.raises(InputError, match=f"bad.n3.*{cause}"):
        add_rules(store.writer, tmp_path / "bad.n3")
    assert store.repository.revision() == 0

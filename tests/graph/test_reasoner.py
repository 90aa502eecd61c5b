"""After any history of writes, the graph must be what a store made from scratch would hold."""

import random
from dataclasses import replace

import pytest

from mathkg.graph import buffer, editor
from mathkg.graph.inference import reasoner
from mathkg.ingest.maintenance import add_rules
from mathkg.ingest.transaction import successor
from mathkg.model.entries import DeletionEntry, Source
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, Keyword
from mathkg.model.references import Reference
from tests.support.overlays import overlay
from tests.support.stores import HERE, TURTLE_PREFIXES, classes, ids, paper

CODES = ["11-XX", "11Nxx", "11N05", "11N13", "11-03"]
RULES = """
{ ?a cito:cites ?b } => { ?a ex:near ?b } .
{ ?a ex:near ?b } => { ?b ex:near ?a } .
{ ?a ex:near ?b . ?b ex:near ?c } => { ?a ex:near ?c } .
{ ?a a schema:ScholarlyArticle . [] log:notIncludes { ?a ex:near ?b } } => { ?a a ex:Lonely } .
{ ?a a ex:Lonely } => { ?a dcterms:title "Title 1" } .
"""
OVERLAY = [
    *(f"doc:{a} {link} doc:{b} ." for link in ("cito:cites", "ex:near") for a, b in ((1, 2), (2, 3), (3, 1))),
    *(f'doc:{n} dcterms:title "Title {n}" .' for n in (1, 2)),
    "msc2020:11N05 skos:narrower msc2020:11-XX .",
    "msc2020:11N13 skos:broader msc2020:11Nxx .",
    "msc2020:11N05 skos:exactMatch msc2010:11N13 .",
    '<http://localhost:8000/author/a> mkg:spelling "A, the longest" .',
]


def some(rng, items, most):
    return rng.sample(items, rng.randint(0, most))


def random_entries(rng):
    number, kind = rng.randint(1, 4), rng.random()
    if kind < 0.15:
        return [DeletionEntry(HERE, Source(rng.choice("ab")), str(number))]
    if kind < 0.3:
        return classes(rng.choice(["2010", "2020"]), *some(rng, CODES, 2))
    fields = {
        "title": f"Title {rng.randint(1, 2)}",
        "contributors": tuple(Contributor(n, codes=(n[0].lower(),)) for n in some(rng, ["A", "A, Z", "A, Y", "B"], 2)),
        "classifications": tuple(Classification(c, rng.choice([None, "2010"])) for c in some(rng, CODES, 2)),
        "keywords": tuple(map(Keyword, some(rng, ["Ring", "ring", "field"], 2))),
        "references": tuple(
            Reference(identifiers=cited) for cited in some(rng, [ids(de=1), ids(de=3), ids(doi="10.1000/1")], 2)
        ),
    }
    return [paper(number, source=rng.choice("ab"), doi=rng.choice([None, "10.1000/1"]), **fields)]


def random_overlay(rng):
    return overlay("\n".join(some(rng, OVERLAY, 5)), key=rng.choice("xy"))


def rebuilt(store):
    with store.writer.locked() as work:
        store.writer.rebuild(work, store.snapshot, successor(store.snapshot.manifest, "rebuild"))
    return store.facts()


@pytest.mark.parametrize("wholesale", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_small_changes_keep_the_fixpoint(store, tmp_path, monkeypatch, seed, wholesale):
    if wholesale:
        monkeypatch.setattr(editor, "ALWAYS_FOLLOWED", 1)
    if seed == 2:
        monkeypatch.setattr(reasoner, "_FEW", 1)
    rng = random.Random(seed)
    (tmp_path / "own.n3").write_text(TURTLE_PREFIXES + RULES)
    add_rules(store.writer, tmp_path / "own.n3")
    for step in range(12):
        overlays = [random_overlay(rng)] if rng.random() < 0.5 else []
        store.put(*overlays, *random_entries(rng), *random_entries(rng))
        if step % 2:
            assert store.facts() == rebuilt(store)


def test_what_an_overlay_or_a_rule_adds_is_never_read_as_the_record(store, tmp_path):
    original = paper(2, title="Own")
    store.put(original, overlay('doc:2 dcterms:title "A", "Own" ; bibo:pages "1-2" .'))
    (tmp_path / "own.n3").write_text(TURTLE_PREFIXES + RULES)
    add_rules(store.writer, tmp_path / "own.n3")
    assert store.rows("doc:2 dcterms:title ?x") == ["A", "Own", "Title 1"]
    assert store.record(2) == original.record

    store.put(paper(2, title="A"))
    assert store.rows("doc:2 dcterms:title ?x") == ["A", "Own", "Title 1"]
    store.put(overlay(""))
    assert store.rows("doc:2 dcterms:title ?x") == ["A", "Title 1"]
    assert store.record(2) == replace(original.record, title="A")


def test_a_full_run_concludes_every_kind_of_value_and_nothing_about_a_literal(store, tmp_path):
    values = (
        r"""7, -1.5, 2e3, true, "tab\there\n", "é"@fr, "2001"^^<http://www.w3.org/2001/XMLSchema#gYear>, ex:thing"""
    )
    store.put(overlay(f"ex:a ex:has {values} ."))
    (tmp_path / "own.n3").write_text(TURTLE_PREFIXES + "{ ?a ex:has ?b } => { ?a ex:copy ?b . ?b ex:of ?a } .")
    add_rules(store.writer, tmp_path / "own.n3")
    facts = rebuilt(store)
    has, copy, of = ({(f[0], f[2]) for f in facts if f[1].endswith(f"/{name}>")} for name in ("has", "copy", "of"))
    assert (len(has), len(of)) == (8, 1)
    assert copy == has


def test_a_load_in_many_chunks_keeps_every_triple(store, monkeypatch):
    store.put(*(paper(number, title=f"Title {number}", keywords=(Keyword("ring"),)) for number in range(1, 9)))
    whole = store.facts()
    monkeypatch.setattr(buffer, "_CHUNK_BYTES", 2000)
    monkeypatch.setattr(buffer, "_BULK_BYTES", 0)
    assert rebuilt(store) == whole

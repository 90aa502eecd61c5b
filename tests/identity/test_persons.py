"""Persons in a store, as writes come and go."""

from dataclasses import replace
from random import Random

import pytest

from mathkg.graph.resolve import current_path
from mathkg.identity.persons import blocks
from mathkg.ingest.maintenance import rebase, reindex
from mathkg.ingest.removal import remove_documents
from mathkg.ingest.settings import StoreSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.people import Contributor
from tests.identity.bylines import clusters, path_with, persons, work
from tests.support.stores import SmallStore

ORCID = "0000-0002-1825-0097"


def test_someone_with_only_a_given_name_is_a_person(store):
    entry, sutari = work(1, "Kite"), Contributor("Sutari", given="Sutari")
    store.put(replace(entry, record=replace(entry.record, contributors=(sutari,))))
    assert {path.partition("_")[0] for path in persons(store)} == {"person/sutari"}


def test_a_person_keeps_the_iri_as_it_grows_and_as_authors_are_reordered(store):
    store.put(work(1, "Kite, A."))
    [path] = persons(store)
    store.put(work(2, "Vane, Bo; Kite, Ada"), work(3, "Kite, Ada"))
    store.put(work(1, "Spar, Cy; Kite, Ada M."), work(2, "Kite, Ada; Vane, Bo"))
    assert persons(store, "Kite") == {path: {1, 2, 3}}
    assert store.rows(f"<{store.snapshot.iris.base}{path}> schema:name ?a ; mkg:authoredCount ?b") == [
        ("Kite, Ada M.", "3")
    ]


def test_after_a_merge_the_smaller_redirects_and_after_a_split_the_larger_stays(store):
    store.put(work(1, "Smith, J.; Vane, Bo"), work(2, "Smith, J.; Spar, Cy"), work(3, "Smith, J.; Spar, Cy"))
    before = persons(store, "Smith")
    small, large = path_with(before, 1), path_with(before, 2)
    store.put(work(4, "Smith, J.; Vane, Bo; Spar, Cy"))
    assert persons(store, "Smith") == {large: {1, 2, 3, 4}}
    assert current_path(store.snapshot, small) == large
    remove_documents(store.writer, ["4"])
    assert persons(store, "Smith") == before
    assert current_path(store.snapshot, small) == small


@pytest.mark.parametrize(
    ("later", "successor"),
    [(work(2, "Kite, Ada = kite.ada"), "author/kite.ada"), (work(1, f"Kite, Ada = {ORCID}"), f"author/{ORCID}")],
    ids=["another paper has a code", "this one gets an ORCID"],
)
def test_a_minted_person_gives_way_to_an_identified_one(store, later, successor):
    store.put(work(1, "Kite, Ada"))
    [minted] = persons(store)
    store.put(later)
    assert list(persons(store)) == [successor] == [current_path(store.snapshot, minted)]


def test_a_name_follows_its_orcid_to_the_code_that_claims_it(store):
    store.put(work(1, f"Kite, Ada = {ORCID}"), work(2, "Kite, A."))
    claim = work(3, "Vane, Ada = vane.ada")
    store.put(
        replace(claim, record=replace(claim.record, contributors=(replace(claim.record.contributors[0], orcid=ORCID),)))
    )
    assert persons(store) == {"author/vane.ada": {1, 2, 3}}


def test_a_person_whose_family_name_is_mended_redirects(store):
    store.put(work(1, "Kitte, Ada"), work(2, "Kite, Ada"))
    wrong, right = (path_with(persons(store), number) for number in (1, 2))
    store.put(work(1, "Kite, Ada"))
    assert persons(store) == {right: {1, 2}}
    assert current_path(store.snapshot, wrong) == right


def test_a_name_that_proves_common_in_the_store_needs_more_evidence(store):
    store.put(work(1, "Quorn, A."), work(2, "Quorn, A."))
    assert clusters(persons(store, "Quorn, A")) == [[1, 2]]
    store.put(*(work(10 + n, f"Quorn, {name}") for n, name in enumerate(("Bo", "Cy", "Di"))))
    assert clusters(persons(store, "Quorn, A")) == [[1], [2]]
    remove_documents(store.writer, ["12"])
    assert clusters(persons(store, "Quorn, A")) == [[1, 2]]


def test_grouping_can_be_switched_off_and_stays_so(store):
    store.put(work(1, "Kite, Ada"), work(2, "Kite, Ada"))
    grouped = persons(store)
    reindex(Writer(store.repository, StoreSettings(group_persons=False)))
    store.put(work(3, "Kite, Ada"))
    assert persons(store) == {f"doc/{n}#contributor1": {n} for n in (1, 2, 3)}
    with Writer(store.repository, StoreSettings(group_persons=True)).transaction("switch"):
        pass
    assert persons(store) == {path: {1, 2, 3} for path in grouped}


def test_persons_keep_their_paths_through_reindex_and_rebase(store):
    store.put(work(2, "Kite, Ada"))
    store.put(work(1, "Kite, A."))
    before = persons(store)
    reindex(store.writer)
    rebase(store.writer, "https://example.org/kg/")
    assert persons(store) == before


@pytest.mark.parametrize(("seed", "most_works"), [(1, 1000), (2, 4), (3, 7)])
def test_any_history_gives_the_clusters_of_one_load(tmp_path, monkeypatch, seed, most_works):
    """With few works allowed in a circle, the blocks fall apart and come together again."""
    monkeypatch.setattr(blocks, "_MOST_WORKS", (most_works,) * 3)
    random = Random(seed)
    first = [
        "Wang, Y.",
        "Wang, Y.",
        "Wang, Yi",
        "Wang, Yan",
        "Wang, Yi = wang.yi",
        "Kite, J.",
        "Kite, Jean",
        "Kite, John",
    ]
    others = ["Vane, Bo", "Spar, Cy", "Reel, D.", "Li, X.", "Tail, Ed", "Kite, A.", "Kite, Bo", "Kite, Cy", "Kite, Di"]

    def invented(number):
        names = [random.choice(first), *random.sample(others, random.randrange(3))]
        return work(number, "; ".join(names), random.choice(["", "11N05", "35K05"]))

    stepwise, at_once, kept = SmallStore(tmp_path / "stepwise"), SmallStore(tmp_path / "at-once"), {}
    for step in range(7):
        if step % 3 == 2:
            remove_documents(stepwise.writer, [str(kept.pop(n).key) for n in random.sample(sorted(kept), 3)])
        else:
            kept |= (batch := {number: invented(number) for number in random.sample(range(1, 40), 9)})
            stepwise.put(*batch.values())
    at_once.put(*kept.values())
    assert clusters(persons(stepwise)) == clusters(persons(at_once))
    assert any(len(each) > 1 for each in persons(at_once).values())


def test_the_real_authors(real_store):
    store = SmallStore(real_store)

    def works(name):
        return [int(count) for count, _ in store.rows(f'?person mkg:spelling "{name}" ; mkg:authoredCount ?count')]

    assert works("Bourgain, J.") == works("Bourgain, Jean") == [513]
    assert (works("Hairer, Martin"), works("Hairer, Ernst")) == ([105], [7])
    assert not store.rows('?document dcterms:creator ?person FILTER(CONTAINS(STR(?person), "#"))')

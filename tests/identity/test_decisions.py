"""A curator's decisions outrank identifiers and evidence, and last."""

from dataclasses import replace

import orjson
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.graph.identities import read_decisions
from mathkg.graph.ledger import Ledger
from mathkg.graph.resolve import current_path
from mathkg.ingest.decisions import import_decisions, parse_decisions, undo
from mathkg.ingest.removal import remove_documents
from mathkg.model.decisions import Anchor, Decision, Side, Subject, Verdict
from mathkg.model.errors import InputError, NotFoundError, UsageError
from mathkg.services.explain import explain
from mathkg.services.identity.review import doubtful_pairs
from mathkg.services.settings import ExplainSettings
from tests.identity.bylines import clusters, merge, path_with, persons, separate, serials, work
from tests.support.stores import SmallStore, paper

FIRST = 1_000_000_001


def records_by_document(store):
    rows = store.rows("GRAPH ?graph { ?document mkg:recordKey ?key }")
    return {int(d[4:]): {key for other, _, key in rows if other == d} for d, _, _ in rows}


def grounds(store, *triple):
    def found(step):
        return [each.grounds for each in step.asserted_by if each.grounds] + [
            g for p in step.premises for g in found(p)
        ]

    return found(explain(store.snapshot, *triple, ExplainSettings()))


def test_merged_documents_stay_one_through_reloads_until_that_is_undone(store):
    both = [paper(1, title="Kites", year="1990"), paper(2, title="Cerfs-volants", pages="1-9")]
    store.put(*both)
    decision = merge(store, "doc/2", 1, "A translated title")
    store.put(paper(2, title="Cerfs-volants", pages="1-10"))
    assert (store.record(1).year, store.record(1).pages, store.record(2)) == ("1990", "1-10", None)
    assert Ledger(store.snapshot).final_successor(2) == 1
    assert grounds(store, "doc/1", "bibo:pages", "1-10") == [
        f"a curator: decision 1 of {decision.time}, merge doc/2 and doc/1 (A translated title)"
    ]
    undo(store.writer, decision.number)
    assert (store.record(1).title, store.record(2).title, store.snapshot.manifest.documents) == (
        "Kites",
        "Cerfs-volants",
        2,
    )


def test_separated_records_stay_apart_although_they_share_a_doi(store):
    same = {"doi": "10.5555/shared", "title": "Kites"}
    store.put(paper(key="a", **same), paper(key="b", source="other", **same))
    separate(store, "test:a", "other:b")
    store.put(paper(key="b", source="other", year="1990", **same))
    assert sorted(map(sorted, records_by_document(store).values())) == [["other b"], ["test a"]]
    assert not list(doubtful_pairs(store.snapshot, Subject.DOCUMENT))
    merge(store, FIRST, FIRST + 1)
    assert records_by_document(store) == {FIRST: {"test a", "other b"}}
    separate(store, f"doc/{FIRST + 1}", FIRST)
    assert records_by_document(store).keys() == {FIRST, FIRST + 1}


def test_a_decision_waits_for_a_removed_record_and_is_not_applied_to_another_work_under_its_key(store):
    store.put(paper(key="a", title="Kites in theory"), paper(key="b", title="Theory of kites"))
    merge(store, FIRST, FIRST + 1)
    remove_documents(store.writer, [str(FIRST)])
    store.put(paper(key="a", title="Kites in theory"), paper(key="b", title="Lantern graphs"))
    assert store.snapshot.manifest.documents == 2
    assert store.put(paper(key="b", title="Theory of kites")).joined == 1


def test_merged_persons_draw_later_papers_of_both_names_and_part_again_with_their_iris(store):
    store.put(work(1, "Kite, Ada"), work(2, "Kite, A."), work(3, "Vane, Ada"))
    before = persons(store)
    larger, smaller = path_with(before, 1), path_with(before, 3)
    decision = merge(store, larger, smaller)
    assert (persons(store), current_path(store.snapshot, smaller)) == ({larger: {1, 2, 3}}, larger)
    assert grounds(store, "doc/3", "dcterms:creator", larger)[0].startswith("a curator: decision 1 of")
    assert Ledger(store.snapshot).revision_of(store.snapshot.iris.document(3)) == store.snapshot.manifest.revision
    store.put(work(4, "Vane, A."), work(3, "Spar, Cy; Vane, Ada M."))
    assert persons(store)[larger] == {1, 2, 3, 4}
    undo(store.writer, decision.number)
    assert persons(store, "Kite") | persons(store, "Vane") == {larger: {1, 2}, smaller: {3, 4}}


def test_two_author_codes_are_one_person_until_they_are_separated(store):
    store.put(work(1, "Kite, Ada = kite.ada"), work(2, "Vane, Ada = vane.ada"), work(3, "Vane, A."))
    merge(store, "vane.ada", "author/kite.ada")
    store.put(work(4, "Vane, Ada = vane.ada"))
    assert persons(store) == {"author/vane.ada": {1, 2, 3, 4}}
    assert current_path(store.snapshot, "author/kite.ada") == "author/vane.ada"
    separate(store, "kite.ada", "vane.ada")
    assert persons(store) == {"author/kite.ada": {1}, "author/vane.ada": {2, 3, 4}}
    assert current_path(store.snapshot, "author/kite.ada") == "author/kite.ada"


def test_one_paper_moves_and_takes_no_other_along(store):
    store.put(*(work(n, "Smith, J.; Vane, Bo") for n in (1, 2, 3)), work(4, "Smith, Jo = smith.jo"))
    minted = path_with(persons(store, "Smith"), 1)
    merge(store, "doc/1#contributor1", "smith.jo")
    assert persons(store, "Smith") == {minted: {2, 3}, "author/smith.jo": {1, 4}}
    merge(store, minted, "doc/4")
    assert persons(store, "Smith") == {minted: {2, 3, 4}, "author/smith.jo": {1}}


def test_a_paper_is_taken_from_a_person_and_an_import_does_the_same_in_another_store(store, tmp_path):
    papers = [replace(work(None, "Kite, Ada", title=title, key=title), key=title) for title in ("Aa", "Bb", "Cc")]
    store.put(*papers)
    [minted] = persons(store)
    separate(store, minted, FIRST)
    assert clusters(persons(store)) == [[FIRST], [FIRST + 1, FIRST + 2]]
    assert persons(store)[minted] == {FIRST + 1, FIRST + 2}
    assert not list(doubtful_pairs(store.snapshot, Subject.PERSON))
    other = SmallStore(tmp_path / "other")
    other.put(*reversed(papers))
    exported = list(parse_decisions("file", orjson.dumps(read_decisions(store.snapshot))))
    assert (len(import_decisions(other.writer, exported).added), import_decisions(other.writer, exported).known) == (
        1,
        1,
    )
    assert clusters(persons(other)) == [[FIRST, FIRST + 1], [FIRST + 2]]


def test_serials_are_merged_and_separated(store):
    journals = {1: ("Kite Letters", ["1234-5679"]), 2: ("Kite Lett.", []), 3: ("KL", []), 4: ("Kites", ["2049-3630"])}
    store.put(*(work(n, "", journal=title, issns=issns) for n, (title, issns) in journals.items()))
    merge(store, "1234-5679", "KL")
    merge(store, "issn:2049-3630", "serial/kl")
    assert serials(store) == {"serial/1234-5679": {1, 2, 3, 4}}
    assert "decision 2 of" in grounds(store, "doc/4", "dcterms:isPartOf", "serial/1234-5679")[0]
    decision = separate(store, "Kite Lett.", "1234-5679")
    assert clusters(serials(store)) == [[1, 3, 4], [2]]
    undo(store.writer, decision.number)
    assert clusters(serials(store)) == [[1, 2, 3, 4]]


def test_explain_gives_the_evidence(store):
    store.put(work(1, "Smith, J.; Vane, Bo", "11N05"), work(2, "Smith, John; Vane, Bo", "11N13"))
    assert grounds(store, "doc/1", "dcterms:creator", path_with(persons(store, "Smith"), 1)) == [
        "evidence: a common family name with the same initials, the same coauthor: Vane, Bo, the same MSC group: 11N"
    ]


@pytest.fixture(scope="module")
def unchanging(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("decisions") / "store")
    store.put(
        work(1, "Kite, Ada = kite.ada; Vane, Bo = vane.bo", journal="Kite Letters"), work(2, "Spar, Cy; Reel, Di")
    )
    return store


@pytest.mark.parametrize(
    ("decide", "one", "other", "cause"),
    [
        (merge, "doc/1", "1", "both are doc/1 already"),
        (separate, "doc/1", "1", "name two different ones of test:1"),
        (merge, "kite.ada", "vane.bo", "two people of one paper"),
        (merge, "doc/1#contributor2", "kite.ada", "two people of one paper"),
        (merge, "kite.ada", "doc/2", "doc/2#contributor1 for Spar, Cy; doc/2#contributor2 for Reel, Di"),
        (separate, "kite.ada", "doc/1", "has no other work"),
        (separate, "kite.ada", "kite.ada", "name the person and the paper"),
        (merge, "Kite Letters", "doc/1", "is a serial, and the other is not"),
        (merge, "doc/1#contributor9", "kite.ada", "no name at doc/1#contributor9"),
        (merge, "doc/1", "<nobody> 99", "no document, record, person or serial"),
    ],
)
def test_what_cannot_be_decided_is_refused_with_the_cause(unchanging, decide, one, other, cause):
    with pytest.raises((UsageError, NotFoundError), match=cause):
        decide(unchanging, one, other)
    assert unchanging.snapshot.manifest.revision == 1


texts = st.text(max_size=10)
sides = st.builds(
    Side,
    st.just("person/a_1"),
    st.just(()),
    st.lists(st.builds(Anchor, texts, texts, texts, texts), max_size=2).map(tuple),
)
TIME = "2026-01-31T12:00:00Z"


@given(
    st.builds(
        Decision,
        st.sampled_from(Verdict),
        st.just(Subject.PERSON),
        sides,
        sides,
        st.none() | sides,
        st.just(TIME),
        texts,
    )
)
def test_a_decision_comes_back_from_its_file(decision):
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        assert list(parse_decisions("file", orjson.dumps([decision]).decode().encode(encoding))) == [decision]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"verdict": "join"}, "'join' is not a valid Verdict"),
        ({"time": "today"}, "its time must be like"),
        ({"one": {"path": "serial/x> <y"}}, "is not the path of a serial"),
        ({"one": {"path": "serial/x", "anchors": [1]}}, "an anchor must be a JSON object"),
        ({"colour": 1}, "no field 'colour'"),
    ],
)
def test_a_bad_file_is_refused_with_the_place(changes, cause):
    good = {
        "verdict": "merge",
        "subject": "serial",
        "one": {"path": "serial/a"},
        "other": {"path": "serial/b"},
        "time": TIME,
    }
    with pytest.raises(InputError, match=f"file, decision 2: .*{cause}"):
        list(parse_decisions("file", orjson.dumps([good, good | changes])))

from itertools import permutations

import pytest

from mathkg.graph.ledger import Ledger
from mathkg.ingest.removal import remove_documents, remove_source
from mathkg.ingest.report import ChangeCounts
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.people import Contributor
from mathkg.model.record import Keyword, ZbmathEntry
from tests.support.stores import SmallStore, ids, paper

MINTED = 1_000_000_001


def removal(store, number):
    return Ledger(store.snapshot).removal(store.snapshot.iris.document(number))


def test_a_changed_record_replaces_the_old_one_and_what_followed_from_it(store, tmp_path):
    store.put(paper(1, title="Old", keywords=(Keyword("old"),), contributors=(Contributor("Old", codes=("old",)),)))
    new = paper(1, title="New", keywords=(Keyword("new"),))
    assert store.put(new).records == ChangeCounts(changed=1)
    fresh = SmallStore(tmp_path / "fresh")
    fresh.put(new)
    assert store.facts() == fresh.facts()


def test_of_two_records_for_one_slot_the_later_datestamp_counts(store):
    new, old = (paper(1, title=year, zbmath=ZbmathEntry(datestamp=year)) for year in ("2021", "2020"))
    report = store.put(new, old)
    assert store.record(1).title == "2021"
    assert "superseded" in report.notices[0].text
    store.put(new, old)
    assert store.repository.revision() == 1


def test_the_order_of_loading_does_not_change_a_merged_document(tmp_path):
    records = [
        paper(5, source="a", zbl="0001.00001", contributors=(Contributor(codes=("noether.emmy",)),), year="1921"),
        paper(source="b", key="x", doi="10.1000/x", title="Idealtheorie", keywords=(Keyword("rings"),)),
        paper(source="c", key="y", doi="10.1000/x", zbl="0001.00001", contributors=(Contributor("Noether, E."),)),
    ]
    results = set()
    for index, order in enumerate(permutations(records)):
        store = SmallStore(tmp_path / str(index))
        for entry in order:
            store.put(entry)
        (document,) = store.rows("?d a schema:ScholarlyArticle")
        results.add(store.record(int(document.removeprefix("doc/"))))
    (merged,) = results
    assert merged.identifiers == ids(de=5, doi="10.1000/x", zbl="0001.00001")
    assert merged.contributors == (Contributor("Noether, E.", codes=("noether.emmy",)),)
    assert (merged.title, merged.year) == ("Idealtheorie", "1921")


def test_when_documents_merge_one_iri_points_to_the_other_until_they_part(store):
    store.put(paper(5, zbl="0001.00001"), paper(key="x", doi="10.1000/x"))
    before = store.facts()
    store.put(paper(source="bridge", key="y", doi="10.1000/x", zbl="0001.00001"))
    assert removal(store, MINTED).successor.value.endswith("/doc/5")
    remove_source(store.writer, "bridge")
    assert store.facts() == before
    assert removal(store, MINTED) is None
    assert store.snapshot.manifest.documents == 2


@pytest.mark.parametrize(
    ("one", "other", "reason"),
    [
        ({"de": 1}, {"de": 2}, "DE number"),
        ({"title": "On prime numbers"}, {"title": "Knots and links"}, "titles differ"),
        ({"title": "Hodge theory. II"}, {"title": "Hodge theory. III"}, "titles differ"),
    ],
)
def test_papers_that_wrongly_share_an_id_stay_two(store, one, other, reason):
    report = store.put(paper(key="a", doi="10.1000/x", **one), paper(key="b", doi="10.1000/x", **other))
    assert report.documents == 2
    assert reason in report.notices[0].text
    with pytest.raises(UsageError, match="fits the documents"):
        remove_documents(store.writer, ["10.1000/X"])


def test_a_record_that_fits_two_documents_joins_neither(store):
    assert store.put(*(paper(de, key=str(de), doi="10.1000/x") for de in (1, 2, None))).documents == 3


def test_a_number_is_never_given_to_another_paper(store):
    store.put(paper(key="a", title="First"))
    remove_documents(store.writer, [f"http://localhost:8000/doc/{MINTED}"])
    assert removal(store, MINTED).successor is None
    store.put(paper(key="b", title="Second"), paper(key="a", title="First"))
    assert (store.record(MINTED).title, store.record(MINTED + 1).title) == ("First", "Second")


def test_removing_what_is_not_there_changes_nothing(store):
    store.put(paper(1))
    with pytest.raises(NotFoundError, match="no document 2"):
        remove_documents(store.writer, ["1", "2"])
    with pytest.raises(NotFoundError, match="the sources are: test"):
        remove_source(store.writer, "other")
    assert store.repository.revision() == 1

import pytest

from mathkg.ingest.removal import remove_documents
from mathkg.model.people import Contributor
from mathkg.model.record import Classification
from mathkg.model.references import Reference
from mathkg.model.venues import Series
from tests.support.overlays import overlay
from tests.support.stores import classes, ids, paper


@pytest.mark.parametrize("at_once", [True, False])
def test_counts_follow_loads_and_removals(store, at_once):
    common = {"year": "2001", "series": (Series(zbmath_id=7),), "contributors": (Contributor("A", codes=("a",)),)}
    entries = [
        paper(1, classifications=(Classification("11N05"), Classification("11N13")), **common),
        *classes("2020", "11N05", "11N13"),
        paper(
            2, classifications=(Classification("11N05"),), references=(Reference(identifiers=ids(de=1)),) * 2, **common
        ),
        *classes("2020", "11-XX"),
    ]
    for batch in [entries] if at_once else zip(entries):
        store.put(*batch)
    twice = [("2", thing) for thing in ("msc2020:11-XX", "msc2020:11N05", "serial/7", "source/test", "year/2001")]
    assert store.rows("?thing mkg:documentCount ?n") == [("1", "msc2020:11N13"), *twice]
    assert store.rows("?thing mkg:authoredCount|mkg:citationCount ?n") == [("1", "doc/1"), ("2", "author/a")]
    remove_documents(store.writer, ["1"])
    assert store.rows("?thing mkg:documentCount ?n") == [("1", thing) for _, thing in twice]
    assert store.rows("?thing mkg:citationCount ?n") == []


def test_loaded_rdf_cannot_set_a_count(store):
    assert "ready counts left out" in store.put(overlay("doc:1 mkg:citationCount 5 .")).notices[0].text
    assert store.rows("?thing mkg:citationCount ?n") == []

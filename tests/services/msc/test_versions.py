from itertools import permutations

import pytest

from mathkg.ingest.removal import remove_source
from mathkg.model.entries import ClassEntry, ConversionEntry, Source, msc_source
from mathkg.model.msc.changes import Change, Kind
from mathkg.model.msc.classes import MscClass
from mathkg.services.msc.changes import changes_between
from mathkg.services.msc.migration import migrate
from tests.support.stores import HERE, SmallStore


def scheme(version, labels):
    return [ClassEntry(HERE, msc_source(version), MscClass(version, *each)) for each in labels.items()]


def table(*changes):
    return [ConversionEntry(HERE, Source("table"), "table.csv", "2010", "2020", changes)]


FIRST = scheme("2000", {"11A05": "Apples", "11A10": "Pears", "11A15": "Quinces"})
OLD = scheme(
    "2010",
    {"11A05": "Apples", "11A10": "Pears", "11A15": "Plums", "11A20": "Figs", "11A25": "Dates", "11A30": "Nuts"}
    | {"11A35": "Limes", "11A40": "Red currants"},
)
NEW = scheme(
    "2020",
    {"11A05": "Apples [See also 11A11]", "11A11": "Pears", "11A16": "Sloes", "11A17": "Damsons", "11A20": "Figs"}
    | {"11A35": "Walnuts", "11A40": "Black currants"},
)
MOVE = Change(Kind.MOVED, ("11A10",), ("11A11",))
TABLE = table(
    MOVE,
    Change(Kind.SPLIT, ("11A15",), ("11A16", "11A17")),
    Change(Kind.MERGED, ("11A20", "11A25"), ("11A20",)),
    Change(Kind.DELETED, ("11A30",), (), "gone to 11A35"),
)


def matches(store, kind):
    rows = store.rows(f"?a skos:{kind}Match ?b . ?a skos:inScheme msc2020: . ?b skos:inScheme msc2010:")
    return [(new[-5:], old[-5:]) for new, old in rows]


@pytest.fixture(scope="module")
def versions(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("versions") / "store")
    store.put(*FIRST, *OLD, *NEW, *TABLE)
    return store


def test_a_complete_table_gives_the_matches_and_overrides_sameness_of_code(versions):
    assert matches(versions, "exact") == [("11A05", "11A05"), ("11A35", "11A35"), ("11A40", "11A40")]
    assert matches(versions, "related") == [("11A11", "11A10"), ("11A35", "11A30")]
    assert matches(versions, "broad") == [("11A16", "11A15"), ("11A17", "11A15")]
    assert matches(versions, "narrow") == [("11A20", "11A20"), ("11A20", "11A25")]
    assert versions.rows("msc2010:11A15 skos:narrowMatch ?a") == ["msc2020:11A16", "msc2020:11A17"]
    assert versions.rows("msc2000:11A05 skos:exactMatch ?a") == ["msc2010:11A05", "msc2020:11A05"]


@pytest.mark.parametrize("given", [[], table(MOVE)], ids=["no table", "partial table"])
def test_otherwise_a_reused_code_is_no_match(store, given):
    store.put(*OLD, *NEW, *given)
    assert matches(store, "exact") == [("11A05", "11A05"), ("11A20", "11A20")]
    assert matches(store, "close") == [("11A40", "11A40")]
    assert Change(Kind.REUSED, ("11A35",), ("11A35",)) in changes_between(store.snapshot, "2010", "2020")


def test_the_order_of_loading_does_not_matter(versions, tmp_path):
    for number, order in enumerate(permutations([FIRST + NEW, OLD, TABLE])):
        store = SmallStore(tmp_path / str(number))
        for entries in order:
            store.put(*entries)
        assert store.facts() == versions.facts()


@pytest.mark.parametrize(("source", "rest"), [("table", FIRST + OLD + NEW), ("msc2010", FIRST + NEW + TABLE)])
def test_a_removed_source_leaves_no_trace(store, tmp_path, source, rest):
    store.put(*FIRST, *OLD, *NEW, *TABLE)
    remove_source(store.writer, source)
    (without := SmallStore(tmp_path / "without")).put(*rest)
    assert store.facts() == without.facts()


@pytest.mark.parametrize(
    ("start", "end", "code", "status", "targets"),
    [
        ("2010", "2020", "11a05", "unchanged", "11A05"),
        ("2010", "2020", "11A15", "choose", "11A16 11A17"),
        ("2010", "2020", "11A25", "converted", "11A20"),
        ("2010", "2020", "11A30", "deleted", "11A35"),
        ("2010", "2020", "11A11", "unknown", ""),
        ("2020", "2010", "11A16", "converted", "11A15"),
        ("2020", "2010", "11A20", "choose", "11A20 11A25"),
        ("2000", "2020", "11A10", "converted", "11A11"),
        ("2000", "2020", "11A15", "deleted", ""),
        ("2020", "2000", "11A11", "converted", "11A10"),
    ],
)
def test_migration(versions, start, end, code, status, targets):
    [found] = migrate(versions.snapshot, start, end, [code])
    assert (found.status, [target.code for target in found.targets]) == (status, targets.split())
    assert found.needs_choice == (status in ("choose", "deleted", "unknown"))


def test_changes_across_a_version(versions):
    first, second, *rest = changes_between(versions.snapshot, "2000", "2020")
    assert (first, second) == (MOVE, Change(Kind.DELETED, ("11A15",), ()))
    assert {change.kind for change in rest} == {Kind.ADDED}

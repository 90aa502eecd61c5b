from collections import Counter, defaultdict

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.ingest.msc.comparison import compare
from mathkg.model.entries import ClassEntry, ConversionEntry
from mathkg.model.errors import InputError
from mathkg.model.msc.changes import Change, Kind, changes_from_pairs
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions


def read(tmp_path, text, **options):
    (path := tmp_path / "table.csv").write_text(text, encoding="utf-8")
    return list(read_inputs([path], ReadOptions(**options)))


def test_marks_headings_and_remarks(tmp_path):
    text = "MSC2010;MSC2020;(A)ufspaltung\n11 ;;\n12 (none);;\n11A05, 11A10;11A10;Z\n11A15;;gelöscht (zu 11Bxx)\n"
    *skipped, table = read(tmp_path, text + "11A20;11A21;gelöscht / N\n11A25;;V\n11A30;11A31;?\npears;11A31;V\n")
    assert [each.place.position for each in skipped] == ["line 7", "line 8", "line 9"]
    assert table.changes == (
        Change(Kind.MERGED, ("11A05", "11A10"), ("11A10",)),
        Change(Kind.DELETED, ("11A15",), (), "gelöscht (zu 11Bxx)"),
        Change(Kind.MOVED, ("11A20",), ("11A21",), "gelöscht / N"),
    )


def test_a_plain_table_needs_its_versions_and_may_run_backwards(tmp_path):
    text = "Old code,New code\n11A05,11A06\n11A05,11A07\n11A10,\n"
    with pytest.raises(InputError, match="--from and --to"):
        read(tmp_path, text)
    [forwards] = read(tmp_path, text, from_scheme="2000", to_scheme="2010")
    [backwards] = read(tmp_path, text, from_scheme="2010", to_scheme="2000")
    assert {change.kind for change in forwards.changes} == {Kind.SPLIT, Kind.DELETED}
    assert {change.kind for change in backwards.changes} == {Kind.MERGED, Kind.ADDED}
    assert (backwards.old_version, backwards.new_version) == ("2000", "2010")


@given(st.sets(st.tuples(st.sampled_from("abcd"), st.sampled_from("abcd"))))
def test_grouping_keeps_each_pair_once(pairs):
    grouped = [(old, new) for change in changes_from_pairs(pairs) for old in change.old for new in change.new]
    assert sorted(grouped) == sorted(pairs)


def test_the_real_versions(real_data):
    schemes, rows = defaultdict(dict), []
    for entry in read_inputs([real_data / "msc" / "MSC.xlsx", real_data / "msc" / "MSC2000.tsv"], ReadOptions()):
        if isinstance(entry, ClassEntry):
            schemes[entry.msc_class.version][entry.msc_class.code] = entry.msc_class
        else:
            assert isinstance(entry, ConversionEntry)
            rows += entry.changes
    assert Counter(row.kind for row in rows) == {"added": 131, "moved": 29, "split": 27, "merged": 22, "deleted": 11}

    def exact(old, new, table=()):
        matches = compare(schemes[old], schemes[new], table).matches
        return {code for (code, _), match in matches.items() if match == "skos:exactMatch"}

    official, guessed = exact("2010", "2020", rows), exact("2010", "2020")
    assert not official & {code for row in rows for code in row.old + row.new}
    assert len(official & guessed) > 0.97 * len(official)
    assert exact("2000", "2010") & {"97A80", "97C40", "97C50", "97C70", "11A99", "32Q15"} == {"11A99", "32Q15"}

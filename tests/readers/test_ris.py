import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.errors import InputError
from mathkg.model.names import SHORTENED
from mathkg.model.record import ItemType
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from tests.support.entries import ids_in, names_in, notices_in, only_record, records_in, skips_in


def ris(*lines, kind="JOUR"):
    """A record from lines such as ``TI Kites``."""
    return "".join(f"{line[:2]}  - {line[3:]}\n" for line in (f"TY {kind}", *lines, "ER "))


ARTICLE = ris(
    "TI Über <i>p</i>-kites\nII - The proof", "AU Holm, Ida", "AU Knot Circle,", "PY 2019/03/07/", "JF Kite Letters",
    "JA Kite Lett.", "VL 4", "IS 2", "SP 10", "EP 19", "SN 0003486X", "DO https://doi.org/10.5555/K", "KW 57K10",
    "KW Groups, Finite", "LA ger.", "N1 arXiv:1903.00007", "CN QA 7",
)  # fmt: skip


def test_an_article_with_everything(read):
    record = only_record(entries := read(ARTICLE))
    assert (record.title, record.date, record.pages) == ("Über p-kites II - The proof", "2019-03-07", "10-19")
    assert [(each.name, each.is_organisation) for each in record.contributors] == [
        ("Holm, Ida", None), ("Knot Circle", True),
    ]  # fmt: skip
    [journal] = record.series
    assert (journal.title, journal.short_title, journal.issns[0].number) == ("Kite Letters", "Kite Lett.", "0003-486X")
    assert (journal.volume, journal.issue, record.languages, record.shelf_marks) == ("4", "2", ("German",), ("QA 7",))
    assert (record.classifications[0].code, record.keywords[0].text) == ("57K10", "Groups, Finite")
    assert (ids_in(record), notices_in(entries)) == ({"doi:10.5555/k", "arxiv:1903.00007"}, [])


def test_a_chapter_names_its_book(read):
    record = only_record(read(ris("TI Part", "T2 Whole", "T3 Notes", "A2 Park, Leo", "PB House", kind="CHAP")))
    [book] = record.books
    assert (record.item_type, record.contributors, record.series[0].title) == (ItemType.BOOK_PART, (), "Notes")
    assert (book.title, names_in(book), book.publisher) == ("Whole", ["Park, Leo"], "House")


@pytest.mark.parametrize(
    "saved",
    [
        ARTICLE.replace("\n", "\r\n").encode("utf-16"),
        ARTICLE.replace("\n", "\r").encode("cp1252"),
        ARTICLE.replace("  - ", "  \u2013 "),
        ARTICLE.replace("  - ", "\u00a0\u00a0\u2014 "),
        "Provider: A database\nContent: text/plain\n\n1.\n" + ARTICLE,
    ],
    ids=["utf-16", "cp1252", "en dashes", "em dashes", "preface"],
)
def test_how_it_was_saved_makes_no_difference(read, saved):
    assert only_record(read(saved)) == only_record(read(ARTICLE))


def test_several_types_before_one_end_are_one_record(read):
    entries = read(ris("TY JOUR", "T1 First", "TI Second", "TY THES", "JF Kite Letters", kind="BOOK"))
    record = only_record(entries)
    assert (record.item_type, record.title, record.series[0].title) == (ItemType.ARTICLE, "First", "Kite Letters")
    assert "3 TY lines" in notices_in(entries)[0]


@pytest.mark.parametrize("line", ["TI Other", "DO 10.5555/other"])
def test_a_missing_end_joins_no_two_works(read, line):
    entries = read((ris("TI One") + ris(line)).replace("ER  - \n", ""))
    assert len(records_in(entries)) == 2
    assert ["does not end with ER" in text for text in notices_in(entries)] == [True, True]


def test_the_type_need_not_come_first(read):
    assert only_record(read("AU  - Holm, Ida\n" + ris("TI Kites"))) == only_record(
        read(ris("AU Holm, Ida", "TI Kites"))
    )


def test_the_habits_of_ovid(read):
    one = ris("T1 Kites", "A2 Holm, Park, Roth, Stein", "SP No", "EP Specified") + "NL  - Kite Lett\n\nA link\n"
    entries = read(f"1.\n{one}2.\n{one}")
    assert [(each.contributors, each.pages) for each in records_in(entries)] == [((), None)] * 2
    assert not skips_in(entries)
    assert all(any(words in text for text in notices_in(entries)) for words in ("NL stands between", "an editor"))


@pytest.mark.parametrize(("other", "issue"), [("3", "3"), ("Holm, I. (1999). Kites.", None)])
def test_volume_issue_and_keywords_in_rarer_forms(read, other, issue):
    record = only_record(read(ris("TI Kites", "VN 25", f"M1 {other}", "KW kites, darts, tiles")))
    assert (record.series[0].volume, record.series[0].issue, len(record.keywords)) == ("25", issue, 3)


@pytest.mark.parametrize(
    "lines", [["AU Holm, Ida et al."], ["AU Holm, Ida", "AU et al.,"], ["AU Holm, Ida", "AU others"]]
)
def test_et_al_leaves_a_note(read, lines):
    record = only_record(read(ris("TI Kites", *lines)))
    assert (names_in(record), record.notes) == (["Holm, Ida"], (SHORTENED,))


@pytest.mark.parametrize(
    ("line", "cause"),
    [("DO none", "not a DOI"), ("PY soon", "no year"), ("AU Holm, Park, Roth", "one name"), ("ZZ x", "ZZ (1)")],
)
def test_what_is_not_understood_is_reported(read, line, cause):
    [notice] = notices_in(read(ris("TI Kites", line)))
    assert cause in notice


def test_a_record_without_a_title_costs_only_itself(read):
    entries = read(ris("PY 2019") + ARTICLE)
    assert (len(records_in(entries)), skips_in(entries)[0][0]) == (1, "line 1")


def test_a_record_has_a_limit_however_often_its_type_is_repeated(read):
    with pytest.raises(InputError, match="max-record-chars"):
        read("TY  - JOUR\n" * 50, max_record_chars=200)


TAGS = ["TY", "TI", "AU", "A2", "PY", "DA", "SP", "KW", "DO", "UR", "SN", "LA", "M1", "ER"]
PIECES = [*(f"\n{tag}  - " for tag in TAGS), *"\n ,;/-{$<", "2019", "13", "Holm", "et al.", "CHAP"]


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_no_text_harms_the_record_after_it(read, soup):
    assert records_in(read(f"{soup}\nER  - \n{ARTICLE}", format="ris"))[-1] == only_record(read(ARTICLE))


def test_real_exports_load_whole(real_data):
    paths = sorted((real_data / "formats" / "ris").iterdir())
    assert paths
    for path in paths:
        records = records_in(entries := list(read_inputs([path], ReadOptions())))
        assert (len(records), skips_in(entries)) == (len(re.findall(rb"(?m)^ER  -", path.read_bytes())), [])
        assert all(each.title and each.year and each.contributors and each.series[0].title for each in records)

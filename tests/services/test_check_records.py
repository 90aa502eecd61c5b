"""Impossible years and pages, sources that disagree, and how a finding leads to its record."""

import csv
import json
from datetime import date
from io import StringIO

import pytest

from mathkg import open as open_library
from mathkg.graph.ledger import Ledger
from mathkg.model.entries import CorrectionEntry, Source
from mathkg.model.names import SHORTENED
from mathkg.model.people import Contributor
from mathkg.model.record import ItemType, Record
from mathkg.model.source_record import CORRECTIONS
from mathkg.model.venues import Series
from mathkg.services.check import check
from mathkg.store.repository import Repository
from tests.support.commands import exit_status
from tests.support.overlays import overlay
from tests.support.stores import HERE, SmallStore, ids, paper

NEW_CHECKS = ("impossible", "sources-disagree")
SOON, FAR_OFF = str(date.today().year + 3), str(date.today().year + 4)
YEARS = {
    **dict.fromkeys(["1994", "1478", SOON, "1994/95", "1999/00", "2010-03", "2010a", "[2020] copyright 2020"]),
    **dict.fromkeys(["to appear", "In press", "n.d."]),
    **{year: f"the year {year} is in the future" for year in (FAR_OFF, "9999", "1994-2994")},
    **{year: f"the year {year} is before 1450" for year in ("1015", "0000")},
    **{year: f"{year} is not a year" for year in ("199x", "201", "20100", "Springer")},
}
PAGES = {
    **dict.fromkeys(
        ["1-20", "7-7", "101-18", "1234-56", "99-101", "vii-ix", "e123", "e1575-e1578", "xii+340", "012003"]
    ),
    **dict.fromkeys(["061102-1", "12:1-12:20", "3-1-3-20", "1-5, 244-247", "Paper No. 12-3", "109-124 (1999-00)"]),
    **{pages: f"the pages {pages} run backwards" for pages in ("90-12", "1234-12", "L20-L11", "1-5, 47-44", "90–12")},
    **{pages: f"the pages {pages} begin at zero" for pages in ("0", "0-0", "000-000", "0-12")},
    "123-1456": "the pages 123-1456 are more than 1,000",
}


def authors(*names):
    return {"contributors": tuple(map(Contributor, names))}


def journal(title="Journal of Fern Algebra", volume="12"):
    return {"series": (Series(title, volume=volume),)}


ARTICLE = {
    "item_type": ItemType.ARTICLE,
    "title": "On the spectra of bracken graphs",
    "year": "1995",
    "pages": "101-118",
}
ARTICLE |= authors("Müller, Ada", "Nkemelu, Bo") | journal()
SECOND_RECORDS = [
    (None, {}),
    (None, {"year": "1994/95", "pages": "101-18", "title": "The Spectra of Braken Graphs"}),
    (None, {"pages": "101", "title": "On the spectra of bracken graphs. A survey"} | journal("J. Fern Alg.", "XII")),
    (None, {"pages": "Paper No. 8, 18 p.", "year": None} | authors("B. Nkemelu", "Mueller, A.")),
    (None, {"title": "О спектрах графов папоротника"} | authors("Müller, Ada", "Nkemeliu, Bo")),
    (None, {"notes": (SHORTENED,)} | authors("Müller, Ada")),
    (None, {"item_type": ItemType.PREPRINT, "year": "1993", "pages": "1-20"} | journal("arXiv", "1")),
    ('year: one has "1995", two has "1996"', {"year": "1996"}),
    ('pages: one has "101-118", two has "101-128"', {"pages": "101-128"}),
    ('pages: one has "101-118", two has "201"', {"pages": "201"}),
    ('volume: one has "12", two has "21"', journal(volume="21")),
    ('journal: one has "Journal of Fern Algebra", two has "Moss Letters"', journal("Moss Letters", "3")),
    ('authors: one has "Müller, Ada; Nkemelu, Bo", two has "Müller, Ada"', authors("Müller, Ada")),
    (
        'title: one has "On the spectra of bracken graphs", two has "On the colours of bracken graphs"',
        {"title": "On the colours of bracken graphs"},
    ),
]
FIRST_YEAR, FIRST_PAGES, FIRST_PAIR = 100, 200, 300
BOOK, VERSIONS, MENDED, HALF_MENDED, MENDED_WHOLE, MISCORRECTED, ODD_TITLE, ONLY_RDF = range(1, 9)


def pair(number, second, **first):
    one = paper(number, source="one", **ARTICLE | first)
    return one, paper(number, source="two", **ARTICLE | first | second)


def correction(number, fields, **values):
    return CorrectionEntry(HERE, Source(CORRECTIONS), f"one {number}", Record(**values), frozenset(fields))


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    store, wrong = SmallStore(tmp_path_factory.mktemp("cases") / "store"), {"year": "2995", "pages": "118-101"}
    store.put(
        *(paper(FIRST_YEAR + at, year=year) for at, year in enumerate(YEARS)),
        *(paper(FIRST_PAGES + at, pages=pages, item_type=ItemType.ARTICLE) for at, pages in enumerate(PAGES)),
        *(entry for at, (_, second) in enumerate(SECOND_RECORDS) for entry in pair(FIRST_PAIR + at, second)),
        paper(BOOK, pages="1-1456", item_type=ItemType.BOOK),
        *pair(VERSIONS, {"year": "1999"}, item_type=ItemType.PREPRINT),
        *(entry for number in (MENDED, HALF_MENDED) for entry in pair(number, wrong)),
        paper(MENDED_WHOLE, source="one", **ARTICLE | wrong),
        paper(MISCORRECTED, source="one", **ARTICLE),
        paper(ODD_TITLE, source="odd", title='=1+1 "é"\x1b[2J\x9b0m\r\n\u202eend', year="@now"),
        overlay(f'doc:{ONLY_RDF} dcterms:issued "2995" . doc:{BOOK} bibo:pages "9-1" ; mkg:printedYear "x" .'),
    )
    store.put(
        correction(MENDED, ["year", "pages"], year="1997", pages="5-9"),
        correction(HALF_MENDED, ["year"], year="1997"),
        correction(MENDED_WHOLE, [], identifiers=ids(de=MENDED_WHOLE), **ARTICLE | {"pages": "118-101"}),
        correction(MISCORRECTED, ["year"], year="1095"),
    )
    return store.snapshot


@pytest.fixture(scope="module")
def found(cases):
    """The details and sources of the findings on one document."""
    findings = [each for outcome in check(cases, NEW_CHECKS) for each in outcome.findings]
    return lambda number: {each.detail: each.sources for each in findings if each.subject.endswith(f"/{number}")}


@pytest.mark.parametrize(("number", "year"), list(enumerate(YEARS, FIRST_YEAR)))
def test_a_year_is_impossible_or_not(found, number, year):
    assert list(found(number)) == ([YEARS[year]] if YEARS[year] else [])


@pytest.mark.parametrize(("number", "pages"), list(enumerate(PAGES, FIRST_PAGES)))
def test_pages_are_impossible_or_not(found, number, pages):
    assert list(found(number)) == ([PAGES[pages]] if PAGES[pages] else [])


@pytest.mark.parametrize(("number", "detail"), list(enumerate((each for each, _ in SECOND_RECORDS), FIRST_PAIR)))
def test_sources_disagree_only_beyond_spelling(cases, found, number, detail):
    assert len(Ledger(cases).records_of(number)[0]) == 2
    assert found(number) == ({detail: ("one", "two")} if detail else {})


def test_a_long_book_versions_of_a_preprint_and_loaded_rdf_are_no_faults(found):
    assert found(BOOK) == found(VERSIONS) == found(ONLY_RDF) == {}


def test_a_correction_settles_the_fields_that_it_changed_and_no_others(found):
    backwards, disagreement = "the pages 118-101 run backwards", 'pages: one has "101-118", two has "118-101"'
    assert found(MENDED) == {}
    assert found(HALF_MENDED) == {backwards: ("two",), disagreement: ("one", "two")}
    assert found(MENDED_WHOLE) == {backwards: ("one",)}
    assert found(MISCORRECTED) == {"the year 1095 is before 1450": (CORRECTIONS,)}


@pytest.fixture
def printed(capsys):
    def run(store, *arguments, status=0):
        assert exit_status("check", *arguments, "--store", store) == status
        return capsys.readouterr().out

    return run


def rows(text):
    assert text.startswith("\ufeff")
    return list(csv.DictReader(StringIO(text[1:], newline="")))


def test_a_title_can_neither_steer_the_terminal_nor_be_a_formula(cases, printed):
    store, arguments = cases.path.parents[1], ("impossible", "--source", "odd", "--format")
    text, table, data = (printed(store, *arguments, layout) for layout in ("text", "csv", "json"))
    assert set("\x1b\x9b\u202e").isdisjoint(text + table + data)
    assert text.splitlines()[2:] == [f'    "=1+1 "é" [2J 0m end"  source odd, key {ODD_TITLE}']
    [row] = rows(table)
    assert (row["title"], row["detail"], row["file"]) == ('\'=1+1 "é" [2J 0m end', "'@now is not a year", "")
    assert json.loads(data)[0]["findings"][0]["title"] == '=1+1 "é"\x1b[2J\x9b0m\r\n\u202eend'


def test_the_text_names_ten_findings_and_the_work_list_all(cases, printed):
    store = cases.path.parents[1]
    count = len(rows(printed(store, "impossible-pages", "--format", "csv")))
    lines = printed(store, "impossible-pages").splitlines()
    assert (count, len(lines), lines[-1]) == (12, 22, "  ... and 2 more; --all shows them")
    assert len(printed(store, "impossible-pages", "--all").splitlines()) == 1 + 2 * count


SHELF = """@book{moss, author = {Quill, Ida}, title = {Moss lattices}, year = {199x}}

@article{fern, author = {Quill, Ida}, title = {Fern rings}, journal = {J. Fern Alg.}, volume = {4},
  pages = {70--15}, year = {2901}, doi = {10.5555/fern}, mrclass = {99Z99}}
"""
STOCK = """Title,Author,Year,Journal,Volume,Pages,DOI
Lichen fields,"Quill, Ida",2000,Journal of Fern Algebra,3,1-9,
Fern rings,"Quill, Ida",2001,Journal of Fern Algebra,4,70-115,10.5555/fern
"""


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    (folder / "shelf.bib").write_text(SHELF)
    (folder / "stock.csv").write_text(STOCK)
    open_library(folder / "store").load(folder / "shelf.bib", folder / "stock.csv")
    return folder / "store"


def test_the_work_list_gives_the_file_and_row_of_the_records_to_blame(library, printed):
    listed = rows(printed(library, *NEW_CHECKS, "unknown-msc", "missing-fund", "--format", "csv"))
    places = {row["detail"]: (row["file"], row["position"]) for row in listed if row["title"] == "Fern rings"}
    shelf, both = ("shelf.bib", "line 3"), ("shelf.bib | stock.csv", "line 3 | line 3")
    assert places == {
        "the year 2901 is in the future": shelf,
        "the pages 70-15 run backwards": shelf,
        'year: shelf has "2901", stock has "2001"': both,
        'pages: shelf has "70-15", stock has "70-115"': both,
        "99Z99": shelf,
    } | dict.fromkeys(("abstract or review", "keywords", "language"), both)


def test_text_and_json_give_them_too_and_only_strict_fails(library, printed):
    text = printed(library, "impossible-year", "--strict", status=1)
    assert '199x is not a year  [shelf]\n    "Moss lattices"  shelf.bib, line 1\n' in text
    data = printed(library, "--format", "json")
    outcomes = {each["check"]: each for each in json.loads(data)}
    assert data == json.dumps(list(outcomes.values()), indent=2, ensure_ascii=False) + "\n"
    [finding] = outcomes["impossible-pages"]["findings"]
    assert (finding["title"], finding["sources"]) == ("Fern rings", ["shelf"])
    assert finding["records"] == [{"source": "shelf", "key": "fern", "file": "shelf.bib", "position": "line 3"}]


def test_the_sample_has_none_of_these_faults(sample_store):
    assert [each.findings for each in check(Repository(sample_store).current(), NEW_CHECKS)] == [[], [], []]

import csv
import io
from datetime import datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import ClassEntry, Notice, RecordEntry, Skipped
from mathkg.model.names import read_names
from mathkg.model.record import ItemType
from mathkg.readers.spreadsheet.cells import Cells
from mathkg.readers.spreadsheet.rows import row_record

ROWS = [
    ["title", "authors", "year", "journal", "pages", "doi", "msc", "zbl", "abstract"],
    [
        "Über Folgen",
        "Gödel, Kurt; Pólya, G.",
        "1936",
        "J. Exam.",
        "1–4",
        "10.5555/A",
        "11E10, 03-01",
        "15.10000",
        "A\nb",
    ],
    ["Ideale", "Noether, Emmy", "1921.0", "", "", "", "", "", ""],
]


def saved(rows, **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    return text.getvalue()


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def records(entries):
    return {entry.key: entry.record for entry in entries if isinstance(entry, RecordEntry)}


def notices(entries):
    return [str(entry) for entry in entries if isinstance(entry, Notice)]


def test_ordinary_columns(read):
    first, second = read(saved(ROWS), "My papers.csv")
    record = first.record
    assert (first.source.name, first.key, second.key) == ("my-papers", "row:doi:10.5555/a", "row:title:1921:ideale")
    assert (record.item_type, record.series[0].title, record.pages) == (ItemType.ARTICLE, "J. Exam.", "1-4")
    assert [each.family for each in record.contributors] == ["Gödel", "Pólya"]
    assert [each.code for each in record.classifications] == ["11E10", "03-01"]
    assert record.identifier("zbl") == "0015.10000"


@pytest.mark.parametrize(
    "content",
    [
        *(saved(ROWS).encode(encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252")),
        *(saved(ROWS, delimiter=separator) for separator in ";\t"),
        *(saved(ROWS, lineterminator="\n").replace("\n", end) for end in ("\r", "\r\n")),
        saved([["Our papers"], [], [name.upper() for name in ROWS[0]], ROWS[2], [""] * 9, ROWS[1]]),
        workbook(ROWS),
    ],
    ids=range(9),
)
def test_how_it_was_saved_makes_no_difference(read, content):
    assert records(read(content)) == records(read(saved(ROWS)))


@pytest.mark.parametrize(
    ("header", "authors"),
    [
        (
            "Key,Item Type,Title,Author,Publication Year,Publication Title,Manual Tags,Extra",
            "Hardy, G.H.; Wright, E.M.",
        ),
        ("EID,Document Type,Title,Authors,Year,Source title,Author Keywords,Extra", "Hardy G.H., Wright E.M."),
        ("UT,DT,TI,AU,PY,SO,DE,Extra", "Hardy, G.H.; Wright, E.M."),
    ],
)
def test_the_columns_of_exports(read, header, authors):
    notice, entry = read(saved([header.split(","), ["k", "Article", "T", authors, "1938", "J", "a; b", "x"]]))
    assert (notice.text, entry.key) == ("these columns were not used: extra", "row:id:k")
    assert (
        entry.record == read('title,authors,year,journal,keywords\nT,"Hardy, G.H.;Wright, E.M.",1938,J,"a,b"')[0].record
    )


@pytest.mark.parametrize(
    ("cell", "count"),
    [
        ("G. H. Hardy and E. M. Wright", 2),
        ("G. H. Hardy, E. M. Wright", 2),
        ("Hardy, G. H., Littlewood, J. E., & Pólya, G.", 3),
        ("Godfrey Hardy, John Littlewood, George Pólya", 3),
        ("van der Waerden, Bartel Leendert", 1),
        ("Le Roy, Édouard", 1),
        ("Rogers, Jr., Hartley", 1),
        ("García Márquez, Gabriel José;", 1),
    ],
)
def test_author_lists(cell, count):
    names, doubtful = read_names(cell)
    assert (len(names), doubtful) == (count, [])


@pytest.mark.parametrize("cell", ["Paul Erdős, Pál Turán", "Hardy, Littlewood, Pólya"])
def test_a_doubtful_list_is_reported_and_kept_whole(read, cell):
    notice, entry = read(saved([["title", "authors"], ["T", cell]]))
    assert "one person or several" in notice.text
    assert [each.name for each in entry.record.contributors] == [cell]


@pytest.mark.parametrize(
    ("column", "value"),
    [
        *(("zbl", value) for value in (1257.8209, "1257,82097")),
        *(("arxiv", value) for value in (1501.0001, 704.0001)),
        *(("msc", value) for value in ("1.1E+11", "1,10E+11", 1.1e11, "01-Mar", datetime(2024, 3, 1))),
        *(("pages", value) for value in ("12-Mar", "Dec-25", "12. Mrz", "3/12/2024", datetime(2024, 3, 12))),
        ("isbn", "9,78039E+12"),
        ("year", 45363),
    ],
)
def test_a_mangled_number_is_reported_and_left_out(read, column, value):
    notice, entry = read(workbook([["title", "doi", column], ["T", "", value]]))
    assert f"row 2: {column}: " in str(notice)
    assert entry.record == read("title,doi\nT,")[0].record


def test_a_corrected_row_keeps_its_key(read):
    assert read("id,title,year\n1,Ideel,1912")[0].key == read("id,title,year\n1.0,Ideale,1921")[0].key


@pytest.mark.parametrize("row", [",1950", "Total,3900"])
def test_a_row_that_is_no_document_is_skipped(read, row):
    assert list(map(type, read(f"title,year\n{row}\nT,1950"))) == [Skipped, RecordEntry]


def test_other_tables_are_left_to_their_readers(read):
    assert type(read("code,title,description,year\n11-XX,N,Number theory,2020", scheme="2020")[0]) is ClassEntry
    assert [*records(read("de,title,msc,doi\n7,T,11A05,"))] == ["msc-harvester:7"]


@given(st.text("aA1 ,.;-&()E+\\", max_size=12))
def test_no_cell_breaks_the_reader(text):
    fields = ["title", "authors", "year", "msc", "pages", "keywords", "isbn", "arxiv", "type", "url"]
    record = row_record(Cells({"cell": text}, dict.fromkeys(fields, ("cell",))))
    assert "" not in (record.title, record.pages, record.year, *(each.name for each in record.contributors))

"""RIS, CSV, and what all bibliographic formats share: keys, years and the books of chapters."""

import csv
import io
import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mathkg.model.identifiers import Identifier
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, ItemType, Record
from mathkg.writers.chapters import with_book
from mathkg.writers.records import RECORD_FORMATS

IRI = "https://example.org/doc/7"
CHAPTER = Record(
    (Identifier("de", "7"), Identifier("zbl", "9901.11001")),
    ItemType.BOOK_PART,
    r"On {0,1}-matrices and G\H",
    contributors=(Contributor("Erdős, Pál"), Contributor("Doe, Al")),
    year="1981/82",
    citation="Roe, Jo (ed.) et al., Knots. Ulm, May 6--9. Bonn: Verlag. Knot Ser. 12, 1-9 (1981).",
    classifications=(Classification("11E10"),),
    shelf_marks=("QA 1",),
)


def written(name, record=CHAPTER):
    return RECORD_FORMATS[name].write(record, IRI).decode("utf-8-sig")


def test_ris():
    assert written("ris").split("\r\n") == [
        "TY  - CHAP", "ID  - erdos1981-7", "AU  - Erdős, Pál", "AU  - Doe, Al", "A2  - Roe, Jo",
        f"TI  - {CHAPTER.title}", "PY  - 1981", "KW  - 11E10", "N1  - Zbl 9901.11001",
        "T2  - Knots. Ulm, May 6\u20139", "T3  - Knot Ser.", "VL  - 12", "SP  - 1", "EP  - 9", "PB  - Bonn: Verlag",
        "CN  - QA 1", f"UR  - {IRI}", "ER  - ", "",
    ]  # fmt: skip


def test_csv():
    [row] = csv.DictReader(io.StringIO(written("csv")))
    assert {name: cell for name, cell in row.items() if cell} == {
        "iri": IRI, "type": "book-part", "title": CHAPTER.title, "authors": "Erdős, Pál; Doe, Al", "editors": "Roe, Jo",
        "year": "1981", "volume": "12", "pages": "'1-9", "booktitle": "Knots. Ulm, May 6\u20139",
        "publisher": "Bonn: Verlag", "zbl": "'9901.11001", "msc": "'11E10", "shelf mark": "QA 1",
    }  # fmt: skip


@settings(max_examples=50, derandomize=True)
@given(st.lists(st.sampled_from([*'=+-@;," \t\r\n1a', "\r\nER  - "])).map("".join))
def test_no_text_becomes_a_formula_or_a_tag(text):
    record = Record(title=text, pages=text, shelf_marks=(text, text), contributors=(Contributor(text),))
    for separator in ",;":
        cells = [cell for row in csv.reader(io.StringIO(written("csv", record)), delimiter=separator) for cell in row]
        assert not [cell for cell in cells if cell.startswith(tuple("=+-@"))]
    assert [line[:2] for line in written("ris", record).splitlines()].count("ER") == 1


def test_a_chapter_names_its_book():
    assert "booktitle = {Knots. Ulm, May 6--9}" in written("bibtex")
    assert "editor = {Roe, Jo and others}" in written("bibtex")
    assert json.loads(written("csl"))["container-title"] == "Knots. Ulm, May 6\u20139"


@pytest.mark.parametrize(
    ("citation", "title", "publisher"),
    [
        ("Rings. Part I: Ideals. St. Gallen: Verlag (ISBN 1/hbk). Oper. Theory: Adv. 3, 5-6 (2001).",
         "Rings. Part I: Ideals", "St. Gallen: Verlag"),
        ("Yearb. Knots 26, 1-22 (1994).", "Yearb. Knots", None),
        ("Unknown.", None, None),
    ],
)  # fmt: skip
def test_other_citations_of_chapters(citation, title, publisher):
    books = with_book(replace(CHAPTER, citation=citation)).books
    assert [(book.title, book.publisher) for book in books] == ([(title, publisher)] if title else [])


@pytest.mark.parametrize("name", RECORD_FORMATS)
def test_a_year_is_four_digits(name):
    text = written(name, Record(title="T", year="[2020] copyright 2020"))
    assert ("2020" in text, "copyright" in text) == (True, False)


@pytest.mark.parametrize(("name", "key"), [("Erdős, P.", "erdos-7"), ("Жуков, И.", "zhukov-7"), ("王", "knots-7")])
def test_a_key_is_readable(name, key):
    assert f"@misc{{{key},\n" in written("bibtex", Record(title="On knots", contributors=(Contributor(name),)))

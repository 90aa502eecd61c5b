import io
import zipfile
from datetime import date

import openpyxl
import pytest
import xlwt

import mathkg
from mathkg.model.errors import InputError, UsageError
from mathkg.model.names import SHORTENED
from mathkg.model.record import ItemType
from tests.readers.test_spreadsheet import notices, records

ORCID = "0000-0002-1825-0097"
CLEAN = "title;authors;year\nKites;Holm, Ida;2015"


def only(entries):
    (record,) = records(entries).values()
    return record


@pytest.mark.parametrize(
    ("header", "encoding"),
    [("Titel;Verfasser;Jahr", "utf-8"), ("Título;Autores;Año", "cp1252"), ("Название;Автор;Год", "utf-8")],
)
def test_headers_in_other_languages(read, header, encoding):
    assert only(read(f"{header}\nKites;Holm, Ida;c2015".encode(encoding))) == only(read(CLEAN))


def test_a_cyrillic_code_page_is_asked_for(read):
    content = "Название;Автор;Год\nKites;Holm, Ida;2015".encode("cp1251")
    assert only(read(content, encoding="cp1251")) == only(read(CLEAN))
    with pytest.raises(InputError, match="--encoding windows-1251"):
        read(content)


def test_columns_that_the_operator_names(read):
    content = "Werk;Wer;Jahr\nKites;Holm, Ida;2015"
    assert only(read(content, columns=(("title", "Werk"), ("author", "Wer")))) == only(read(CLEAN))
    with pytest.raises(InputError, match="Wrek"):
        read(content, "a.csv", columns=(("title", "Wrek"),))
    with pytest.raises(UsageError, match="no field"):
        read(content, columns=(("colour", "Werk"),))


def test_a_holdings_list(read):
    header = "Number,Title,Author,Author,ORCID 1,ORCID 2,Shelf mark,DOI,Note"
    record = only(read(f"{header}\n1,Kites,Ida Holm,Leo Park,,{ORCID},QA 7,doi: 10.5555/a\\_b\u200b."))
    assert [(each.family, each.orcid) for each in record.contributors] == [("Holm", None), ("Park", ORCID)]
    assert (record.shelf_marks, record.series, record.identifier("doi")) == (("QA 7",), (), "10.5555/a_b")


def test_an_orcid_is_not_given_to_a_guessed_author(read):
    entries = read(f"title,authors,orcid\nKites,Ida Holm; Leo Park,{ORCID}")
    assert not any(each.orcid for each in only(entries).contributors)
    assert "not clear whose" in notices(entries)[0]


def test_a_cell_means_what_the_sheet_shows(read):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (["title", "authors", "zbl", "url"], ["A", "Ida Holm", 12.3, "PDF"], ["B", None, "=1+1"], ["Part 2"]):
        sheet.append(row)
    sheet.merge_cells("B2:B3")
    sheet.merge_cells("A4:D4")
    sheet["C2"].number_format, sheet["D2"].hyperlink = "0000.00000", "https://example.org/a"
    book.save(content := io.BytesIO())
    first, second = records(entries := read(content.getvalue())).values()
    assert (first.identifier("zbl"), first.links[0].url) == ("0012.30000", "https://example.org/a")
    assert second.contributors == first.contributors
    assert all(any(words in each for each in notices(entries)) for words in ("no saved values", "heading"))


def test_an_opendocument_workbook(read):
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("table", "text"))
    rows = "".join(
        "<table:table-row>"
        + "".join(f"<table:table-cell><text:p>{cell}</text:p></table:table-cell>" for cell in line.split(";"))
        + '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
        for line in CLEAN.split("\n")
    )
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f'<table:table {spaces} table:name="S">{rows}</table:table>')
    assert only(read(content.getvalue())) == only(read(CLEAN))


def old_workbook():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Shelf")
    for column, name in enumerate(["title", "authors", "zbl", "date", "volume", "url"]):
        sheet.write(0, column, name)
    sheet.write(1, 0, "A")
    sheet.write_merge(1, 2, 1, 1, "Ida Holm")
    sheet.write(1, 2, 12.3, xlwt.easyxf(num_format_str="0000.00000"))
    sheet.write(1, 3, date(2015, 3, 1), xlwt.easyxf(num_format_str="D-MMM-YY"))
    sheet.write(1, 4, 7)
    sheet.write(2, 0, "B")
    sheet.write_merge(3, 3, 0, 5, "Part 2")
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_a_cell_of_an_old_workbook_means_what_the_sheet_shows(read):
    first, second = records(entries := read(old_workbook())).values()
    assert (first.identifier("zbl"), first.date, first.series[0].volume) == ("0012.30000", "2015-03-01", "7")
    assert [each.name for each in second.contributors] == ["Holm, Ida"]
    assert any("heading" in each for each in notices(entries))


def test_an_old_workbook_that_is_cut_short_is_refused(read):
    with pytest.raises(InputError, match="damaged"):
        read(old_workbook()[:1500], "a.xls")


def test_a_damaged_old_workbook_is_refused(read):
    with pytest.raises(InputError, match="damaged"):
        read(bytes.fromhex("d0cf11e0a1b11ae1") + bytes(100), "a.xls")


def test_columns_that_a_program_names(tmp_path):
    (path := tmp_path / "list.csv").write_text("Werk;Wer;Mit\nKites;Holm, Ida;Park, Leo", encoding="utf-8")
    with mathkg.open(tmp_path / "store") as library:
        library.load(path, columns={"title": "Werk", "authors": ["Wer", "Mit"]})
        rows = library.query('SELECT ?name { ?d dcterms:title "Kites" ; dcterms:creator/schema:name ?name }')
    assert sorted(row["name"].value for row in rows) == ["Holm, Ida", "Park, Leo"]


def test_the_columns_of_publish_or_perish(read):
    record = only(read("Authors,Title,Source,GSRank,StartPage,EndPage\nI Holm et al.,Kites,Kite Letters,1,10,19"))
    assert (record.series[0].title, record.pages, record.notes) == ("Kite Letters", "10-19", (SHORTENED,))
    assert only(read("Authors,Title,Source\nI Holm,Kites,Gift")).series == ()


def test_the_columns_of_ieee_xplore(read):
    header = "Document Title,Publication Title,Date Added To Xplore,Document Identifier"
    record = only(read(f"{header}\nKites,Kite days,,IEEE Conferences"))
    assert (record.item_type, record.books[0].title) == (ItemType.CONFERENCE_PAPER, "Kite days")

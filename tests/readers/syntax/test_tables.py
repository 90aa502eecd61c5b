import csv
import io
from collections import Counter

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import ClassEntry, ConversionEntry, Notice, Skipped
from mathkg.model.errors import InputError
from mathkg.model.msc.classes import MscClass
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from mathkg.readers.zbmath.values import PLACEHOLDER

ROWS = [["code", "text", "description"], ["53A45", "Tensors", 'Vectors, "tensors"; more']]
CLASS = MscClass("2010", "53A45", 'Vectors, "tensors"; more', "Tensors")


def delimited(rows, separator=","):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    return text.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("above", ["", "sep={}\n", "Our classes\n\n"])
def test_a_list_as_people_save_it(read, separator, above):
    rows = [[" Code", "TEXT ", "Description"], ["", "", ""], ROWS[1], []]
    (entry,) = read(above.format(separator) + delimited(rows, separator), "MSC_2010.csv")
    assert (entry.msc_class, entry.source.name) == (CLASS, "msc2010")


@given(wording=st.text('ab ,;|"\n\té\\', min_size=1).map(str.strip).filter(bool), separator=st.sampled_from(",;\t"))
def test_any_wording_is_kept(read, wording, separator):
    (entry,) = read(delimited([["code", "description"], ["53-XX", wording]], separator), scheme="2020")
    assert entry.msc_class.wording == wording


def test_a_workbook_gives_every_version_and_names_unused_sheets(read):
    content = workbook(MSC2010=ROWS, MSC2020=[["Title"], [], *ROWS], Transformation=[["MSC2010", "MSC2020"]])
    old, new, unused = read(content)
    assert (old.msc_class, new.msc_class.version, unused.place.position) == (CLASS, "2020", "sheet Transformation")
    assert list(map(type, read(content, scheme="2020"))) == [Notice, ClassEntry, Notice]


def test_the_version_is_read_from_a_title_or_asked_for(read):
    assert read("Mathematics Subject Classification 2010\n" + delimited(ROWS))[0].msc_class == CLASS
    with pytest.raises(InputError, match="--scheme"):
        read(delimited(ROWS), "export-2020-05-01.csv")


@pytest.mark.parametrize("bad", ["5A,x,y", "53A04,,", "53A04,x", "53A04,x,y,z", '53A04,"x"x,y', "53A45,x,y"])
def test_a_bad_row_is_skipped(read, bad):
    entries = read(f"{delimited(ROWS)}{bad}\n53-XX,x,y\n", scheme="2010")
    assert list(map(type, entries)) == [ClassEntry, Skipped, ClassEntry]
    assert entries[1].place.position == "line 3"


def test_an_unclosed_quotation_is_refused(read):
    with pytest.raises(InputError, match="line 3: a quotation mark"):
        read(delimited(ROWS) + '53A04,"x,y\n53-XX,x,y\n', scheme="2010")


def test_the_dump_layout(read):
    header = ["zbmath_id", "author", "author_ids", "document_title", "keywords", "doi", "serial"]
    row = ["oai:zbmath.org:7", PLACEHOLDER, "a.b;c.d", PLACEHOLDER, r"\((a;b)\);sets", "None", "One; Two;Acta"]
    (entry,) = read(delimited([header, row], "\t"))
    record = entry.record
    assert (entry.key, record.title, record.withheld) == ("mardi-dump:7", None, {"author", "title"})
    assert [(person.name, person.codes) for person in record.contributors] == [(None, ("a.b",)), (None, ("c.d",))]
    assert [keyword.text for keyword in record.keywords] == [r"\((a;b)\)", "sets"]
    assert [(series.publisher, series.title) for series in record.series] == [("One; Two", "Acta")]


def test_the_papers_layout_after_a_spreadsheet(read):
    rows = [["id", "document_title", "publication_year", "doi"], [7.0, "T", "1936.0", "10.5555/a;b; 10.5555/c"]]
    (entry,) = read(workbook(Sheet=rows))
    assert (entry.key, entry.record.year) == ("mardi-papers:7", "1936")
    assert [found.value for found in entry.record.identifiers] == ["7", "10.5555/a;b", "10.5555/c"]


def test_the_harvester_layout(read):
    rows = [["de", "msc", "title", "text", "refs"], [7, ["11B25"], "T", "Good.", ["05D10"]], [8, "['11", "T", "", ""]]
    entry, skipped = read(delimited(rows))
    assert (entry.key, entry.record.classifications[0].code) == ("msc-harvester:7", "11B25")
    assert (entry.record.reviews[0].text, entry.record.zbmath.cited_msc) == ("Good.", ("05D10",))
    assert "not a list" in skipped.reason


def test_the_real_lists(real_data):
    paths = [real_data / "msc" / name for name in ("MSC.xlsx", "MSC2000.tsv")]
    kinds = Counter(e.source.name if isinstance(e, ClassEntry) else type(e) for e in read_inputs(paths, ReadOptions()))
    assert kinds == {"msc2010": 6198, "msc2020": 6603, "msc2000": 5529, ConversionEntry: 1}

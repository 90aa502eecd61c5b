from dataclasses import replace

from hypothesis import given
from lxml import etree

from mathkg.model.entries import Source
from mathkg.model.names import parse_name
from mathkg.model.record import Classification, ItemType, Keyword, Record
from mathkg.model.venues import Series, StandardNumber
from mathkg.model.wording import Form, Variant
from mathkg.readers.dublin_core.oai_dc import dc_entry, dc_record
from mathkg.readers.syntax.xml.records import XmlRecord
from mathkg.writers.ese import ese_element
from mathkg.writers.oai_dc import oai_dc_element
from tests.support.records import arbitrary
from tests.support.schemas import ESE, OAI_DC, assert_valid
from tests.support.stores import HERE, ids

URL = "http://localhost:8000/doc/7"
PAPER = Record(
    identifiers=ids(doi="10.5555/a<b>", zbl="0015.10000", arxiv="0709.9999", eudml="5"),
    item_type=ItemType.ARTICLE,
    title="Über $a<b$ & c",
    title_language="de",
    other_titles=(Variant("On order", Form.TRANSLATED, "en"),),
    contributors=(parse_name("Erdős, Paul"), parse_name("Turán, Pál")),
    year="1936",
    languages=("German",),
    pages="1-4",
    series=(Series(short_title="J. Exam.", volume="11", issue="4", year="1936", publisher="Example Press",
                   issns=(StandardNumber("0003-486X"),)),),
    classifications=(Classification("11B25", "2010"), Classification("05D10")),
    keywords=(Keyword("Folgen", "de"),),
    abstracts=(Variant("One.\n\nTwo.", language="en"),),
    notes=("4 pages",),
)  # fmt: skip
CITATION = "J. Exam. 11, No. 4, 1-4 (1936)."


@given(arbitrary(Record))
def test_any_record_is_valid(record):
    assert_valid(oai_dc_element(record, URL), OAI_DC)
    assert_valid(ese_element(record, URL, "Provider", record.title), ESE)


def test_dml_dc_comes_back():
    back = dc_record(oai_dc_element(PAPER, URL))
    assert [link.url for link in back.links] == [URL]
    assert replace(back, links=()) == replace(PAPER, citation=CITATION)


def test_a_document_with_a_de_number_is_as_zbmath_gives_it():
    element = oai_dc_element(replace(PAPER, identifiers=ids(de=7, doi="10.5555/a")), URL)
    pairs = [(etree.QName(each).localname, each.text) for each in element]
    assert [pair for pair in pairs if pair[0] != "rights"] == [
        ("contributor", "None"), ("creator", "Erdős, Paul; Turán, Pál"), ("date", "1936"), ("identifier", "7"),
        ("language", "German"), ("publisher", "Example Press"), ("relation", "https://zbmath.org/00000007"),
        ("source", CITATION), ("subject", "11B25; 05D10"), ("title", PAPER.title), ("type", "j"),
        ("identifier", URL), ("identifier", "doi:10.5555/a"),
    ]  # fmt: skip
    entry = dc_entry(XmlRecord(HERE, None, element), Source("file"))
    assert (entry.key, entry.record.identifiers) == ("dc:7", ids(de=7, doi="10.5555/a"))
    assert (entry.record.title, entry.record.pages, len(entry.record.contributors)) == (PAPER.title, "1-4", 2)


def test_ese_has_what_europeana_demands_even_of_an_empty_record():
    element = ese_element(Record(), URL, "Provider", "https://example.org/licence")
    found = [element.findtext("{*}" + name) for name in ("description", "language", "rights", "isShownAt")]
    assert found == [URL, "und", "https://example.org/licence", URL]

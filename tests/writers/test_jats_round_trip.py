from dataclasses import replace

import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from lxml import etree

from mathkg.model.assets import DATA
from mathkg.model.entries import RecordEntry
from mathkg.model.identifiers import Identifier
from mathkg.model.jats import MATHML
from mathkg.model.people import Contributor, Role
from mathkg.model.record import FULL_TEXT, Classification, ItemType, Keyword, Record, Review, WebLink
from mathkg.model.references import CitedFields, Reference, Relation
from mathkg.model.venues import Book, Conference, Series, SpecialIssue, StandardNumber
from mathkg.model.wording import Form, Formula, Variant
from mathkg.readers.inputs import read_inputs
from mathkg.readers.jats import jats_records
from mathkg.readers.options import ReadOptions
from mathkg.writers.jats import is_book, jats_document, jats_element
from tests.support.records import arbitrary
from tests.support.schemas import assert_valid_jats

FEW = settings(phases=[Phase.generate], max_examples=8, deadline=None, suppress_health_check=list(HealthCheck))
WORDS = st.lists(st.text("aZé<&>'\"ж𝔸", min_size=1, max_size=4), min_size=1, max_size=2).map(" ".join)
DOI = (Identifier("doi", "10.1000/a<b>#c"),)


def records_in(path):
    return [entry.record for entry in read_inputs([path], ReadOptions()) if isinstance(entry, RecordEntry)]


def through_jats(record, *parts):
    element = etree.fromstring(etree.tostring(jats_element(record, parts=parts)))
    assert_valid_jats(element)
    return list(jats_records(element))


def full_record(kind, word):
    translated, latin = Variant(word(), Form.TRANSLATED, "de"), Variant(word(), Form.ALTERNATIVE, "ru-latn", word())
    editor = Contributor(word(), Role.EDITOR)
    family, given_name = word(), word()
    author = Contributor(
        f"{family}, {given_name}", codes=("a.b",), family=family, given=given_name, suffix=word(),
        transliterations=(latin,), affiliations=(word(),), address=word(), orcid="0000-0002-1825-0097",
        uris=("https://example.org/me",),
    )  # fmt: skip
    book = is_book(Record(item_type=kind))
    series = Series(
        word(), word(), word(), word(), (StandardNumber("0003-486X", "print"),), word(), "1", "2", word(), "1999",
        subtitle=word(), title_language="fr", other_titles=(translated,), descriptions=(Variant(word()),),
        identifiers=DOI, publisher_location=word(), volume_series=word(), issue_date=word(),
        special_issue=SpecialIssue(word(), (translated,), word(), () if book else (editor,), DOI),
    )  # fmt: skip
    own = Book((StandardNumber("0-387-98585-9", "hbk"),), word(), "1999", None, word(), word(), word())
    holder = replace(own, title=word(), other_titles=(translated,), contributors=(editor,), identifiers=DOI)
    cited = CitedFields(word(), (word(),), (word(),), *(word() for _ in range(10)), "https://example.org/cited")
    return Record(
        (*DOI, Identifier("eudml", "7"), Identifier("zbl", "0001.00001")), kind, f"{word()} $x^2$", word(), word(),
        word(), (author, editor, Contributor(word(), Role.TRANSLATOR, is_organisation=True)), "1999",
        ("French", "German"), word(), "3-9", (series,), (own, holder) if book else (holder,),
        (Classification("11A05", "2010"), Classification("03B40")), (Keyword(word(), "en"), Keyword(word())),
        (Review(word(), "review", "English", word()),), (Reference(word(), "[Ab]", DOI, fields=cited),),
        links=(WebLink("https://example.org/a.pdf", FULL_TEXT, media_type="application/pdf"),),
        licences=("https://example.org/licence", word()), title_language="fr", other_titles=(translated, latin),
        abstracts=(Variant(f"{word()}\n\n\\[y\\]"), latin, translated), date="1999-02-03", page_count="7",
        sequence_number=word(), article_number=word(), part_type=word(), institution=word(), genre=word(),
        conference=Conference(word(), word(), (translated,), word(), word(), word(), word(), word(), (word(),)),
        notes=(word(),), related=(Relation(word(), DOI, "https://example.org/next", word()),), provider=word(),
        body=word(), body_encoding=word(),
        formulas=(Formula("$x^2$", f'<math xmlns="{MATHML}"><msup><mi>x</mi><mn>2</mn></msup></math>'),),
    )  # fmt: skip


@pytest.mark.parametrize("kind", ItemType)
@settings(FEW, max_examples=4)
@given(data=st.data())
def test_every_field_of_every_item_type_comes_back(kind, data):
    record = full_record(kind, lambda: data.draw(WORDS))
    assert through_jats(record) == [record]


@pytest.mark.parametrize("kind", ItemType)
@FEW
@given(record=arbitrary(Record))
def test_any_record_gives_valid_jats_that_then_stays_the_same(kind, record):
    (once,) = through_jats(replace(record, item_type=kind, title=f"On {record.title}"))
    assert through_jats(once) == [once]


@given(st.text("$\\()[]{}x ", max_size=12))
def test_marking_formulas_changes_no_character(text):
    assert "".join(jats_element(Record(title=f"a{text}")).find(".//{*}article-title").itertext()) == f"a{text}"


def test_the_real_files_come_back(real_data):
    files = sorted((real_data / "records" / "jats").iterdir())
    assert files
    for records in map(records_in, files):
        assert through_jats(*records) == records


def test_chapters_travel_inside_their_book():
    book, chapter = records_in(DATA / "sample" / "book.jats.xml")
    assert through_jats(book, chapter) == [book, chapter]
    assert through_jats(chapter) == [chapter]


def test_zbmath_records_keep_their_names_reviews_and_citation():
    for record in records_in(DATA / "sample" / "documents.json"):
        (back,) = through_jats(record)
        assert (back.title, back.citation, back.identifiers) == (record.title, record.citation, record.identifiers)
        assert [(p.name, p.codes) for p in back.contributors] == [(p.name, p.codes) for p in record.contributors]
        assert [review.text for review in back.reviews] == [review.text for review in record.reviews]


@pytest.mark.parametrize("asked", ["12", "urn:eudml:doc:12"])
def test_the_served_id_comes_first(asked):
    element = jats_element(Record((*DOI, Identifier("eudml", "7"))), eudml_id=asked)
    assert [(found.get("pub-id-type"), found.text) for found in element.iter("{*}article-id")] == [
        ("eudml-id", "urn:eudml:doc:12"),
        ("doi", DOI[0].value),
    ]


def test_characters_that_xml_cannot_hold_are_replaced():
    assert (
        etree.fromstring(jats_document(Record(title="a\0b\ud800"))).findtext(".//{*}article-title") == "a\ufffdb\ufffd"
    )

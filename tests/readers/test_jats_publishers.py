import pytest

from mathkg.model.record import ItemType
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from tests.readers.test_jats import article


def group(attributes, *terms):
    return f"<kwd-group {attributes}>{''.join(f'<kwd>{term}</kwd>' for term in terms)}</kwd-group>"


@pytest.mark.parametrize(
    "meta",
    [
        "<kwd-group><title>AMS subject classifications</title><kwd>Primary 57K10</kwd><kwd>57-02</kwd></kwd-group>",
        group('vocab="MSC"', "57K10", "57-02"),
        group("", "57K10; 57-02"),
        group("", "Mathematics Subject Classification: 57K10, 57-02"),
        "<abstract><p>We tie knots.</p><p><bold>MSC:</bold> 57K10, 57-02.</p></abstract>",
        "<custom-meta-group><custom-meta><meta-name>msc</meta-name><meta-value>57K10 57-02</meta-value>"
        "</custom-meta></custom-meta-group>",
    ],
)
def test_msc_codes_wherever_they_stand(read, meta):
    record = read(article(meta=meta))[0].record
    assert ([each.code for each in record.classifications], record.keywords) == (["57K10", "57-02"], ())


def test_what_only_looks_like_a_code_is_a_keyword(read):
    record = read(article(meta=group("", "11-14", "11q23", "MSC therapy")))[0].record
    assert (record.classifications, len(record.keywords)) == ((), 3)


@pytest.mark.parametrize(
    ("other", "right"),
    [('pub-type="epub"', 'date-type="collection"'), ('pub-type="pmc-release"', 'pub-type="epub"')],
)
def test_the_year_is_the_issues(read, other, right):
    dates = f"<pub-date {other}><year>2001</year></pub-date><pub-date {right}><year>2002</year></pub-date>"
    assert read(article(meta=dates))[0].record.year == "2002"


@pytest.mark.parametrize(
    "other", ['<string-name specific-use="display">Dr Li</string-name>', "<name><surname>李</surname></name>"]
)
def test_the_main_one_of_alternative_names(read, other):
    names = f"<name-alternatives>{other}<name><surname>Li</surname></name></name-alternatives>"
    (person,) = read(article(meta=f"<contrib-group><contrib>{names}</contrib></contrib-group>"))[0].record.contributors
    assert (person.family, len(person.transliterations)) == ("Li", 1)


def test_a_formula_in_a_title_is_inline(read):
    assert read(article("<inline-formula><tex-math>$$x$$</tex-math></inline-formula>"))[0].record.title == "$x$"


def test_a_chapter_on_its_own_names_its_book(read):
    (entry,) = read("""<book-part-wrapper><book-meta><book-title-group><book-title>Knots</book-title></book-title-group>
        <permissions><copyright-year>2011</copyright-year></permissions></book-meta><book-part><book-part-meta>
        <title-group><title>Braids</title></title-group></book-part-meta></book-part></book-part-wrapper>""")
    record = entry.record
    assert (record.item_type, record.title, record.year) == (ItemType.BOOK_PART, "Braids", "2011")
    assert record.books[0].title == "Knots"


def test_real_files_of_publishers(real_data):
    entries = read_inputs([real_data / "formats" / "jats"], ReadOptions())
    records = [entry.record for entry in entries if hasattr(entry, "record")]
    (paper,) = (record for record in records if record.item_type is ItemType.CONFERENCE_PAPER)
    assert (len(records), len(paper.contributors), len(paper.books[0].contributors)) == (4, 6, 3)

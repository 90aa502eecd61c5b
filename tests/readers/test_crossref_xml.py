"""Crossref's deposits and query results."""

from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import DeletionEntry, RecordEntry
from mathkg.model.record import ItemType

PRINTED = '<publication_date media_type="print"><year>2019</year></publication_date>'
IMPRINT = f"{PRINTED}<isbn>9780306406157</isbn><publisher><publisher_name>Tangle</publisher_name></publisher>"
SERIES = "<series_metadata><titles><title>String Studies</title></titles></series_metadata>"


def person(family, role="author"):
    name = f"<given_name>Ida</given_name><surname>{family}</surname>"
    return f'<person_name contributor_role="{role}">{name}</person_name>'


def body(name):
    return f'<organization contributor_role="author">{name}</organization>'


def work(title, doi, people="", more=""):
    pages = "<pages><first_page>5</first_page><last_page>9</last_page></pages>"
    return (
        f"<contributors>{people}</contributors><titles><title>{title}</title></titles>{pages}{more}"
        f"<doi_data><doi>10.5555/{doi}</doi></doi_data>"
    )


def journal(*articles):
    return (
        '<journal><journal_metadata language="de"><full_title>Knot Letters</full_title><issn>12345679</issn>'
        f"</journal_metadata><journal_issue>{PRINTED}<journal_volume><volume>4</volume></journal_volume>"
        f"<issue>2</issue></journal_issue>{''.join(f'<journal_article>{each}</journal_article>' for each in articles)}"
        "</journal>"
    )


def deposit(content):
    return f'<doi_batch xmlns="http://www.crossref.org/schema/5.3.1"><head/><body>{content}</body></doi_batch>'


def result(*contents):
    found = "".join(f"<doi_record><crossref>{each}</crossref></doi_record>" for each in contents)
    return f"<doi_records>{found}</doi_records>"


def records(entries):
    return [entry.record for entry in entries if isinstance(entry, RecordEntry)]


EDITED = (
    f"<book><book_series_metadata>{SERIES}{work('Braids', 'b', person('Poe', 'editor'), IMPRINT)}<volume>12</volume>"
    f"<issn>1234-5679</issn></book_series_metadata><content_item>{work('Knots', 'b_1', person('Roe'))}</content_item>"
    "</book>"
)


def test_a_journals_deposit(read):
    online = '<publication_date media_type="online"><month>11</month><year>2018</year></publication_date>'
    cited = "<citation_list><citation><doi>10.5555/old</doi></citation></citation_list>"
    text = deposit(journal(work("<i>On</i> knots", "A", person("Roe"), online + cited), work("Links", "b")))
    first, second = read(text.replace("<journal_article>", '<journal_article language="fr">', 1), "letters.xml")
    record, (series,) = first.record, first.record.series
    assert (first.source.name, first.key, second.key) == ("letters", "doi:10.5555/a", "doi:10.5555/b")
    assert (record.title, record.year, record.pages, len(record.references)) == ("On knots", "2019", "5-9", 1)
    assert (series.title, series.issns[0].number, series.volume, series.issue) == (
        "Knot Letters",
        "1234-5679",
        "4",
        "2",
    )
    assert (record.languages, second.record.languages) == (("French",), ("German",))


def test_a_books_deposit_gives_the_book_and_its_chapters(read):
    book, chapter = records(read(deposit(EDITED)))
    assert (book.item_type, book.title, book.books[0].publisher) == (ItemType.EDITED_BOOK, "Braids", "Tangle")
    assert (chapter.item_type, chapter.year, chapter.identifier("doi")) == (ItemType.BOOK_PART, "2019", "10.5555/b_1")
    (holder,), (series,) = chapter.books, chapter.series
    assert (holder.title, holder.contributors[0].family, chapter.contributors[0].family) == ("Braids", "Poe", "Roe")
    assert (series.title, series.volume, series.issns[0].number) == ("String Studies", "12", "1234-5679")


def test_a_query_for_a_chapter_gives_only_the_chapter(read):
    (entry,) = read(result(EDITED))
    assert (entry.source.name, entry.record.title) == ("crossref", "Knots")


def test_a_volume_without_a_title_has_that_of_its_set(read):
    about = f"<set_metadata><titles><title>Works</title></titles></set_metadata><volume>2</volume>{IMPRINT}"
    (record,) = records(read(deposit(f"<book><book_set_metadata>{about}</book_set_metadata></book>")))
    assert (record.title, record.books[0].volume) == ("Works", "2")


def test_a_conference(read):
    text = (
        "<conference><event_metadata><conference_name>Knot Days</conference_name></event_metadata>"
        f"<proceedings_metadata><proceedings_title>Knots 2019</proceedings_title>{IMPRINT}</proceedings_metadata>"
        f"<conference_paper>{work('Links', 'c')}</conference_paper></conference>"
    )
    (paper,) = records(read(deposit(text)))
    assert (paper.item_type, paper.year) == (ItemType.CONFERENCE_PAPER, "2019")
    assert (paper.conference.title, paper.books[0].title) == ("Knot Days", "Knots 2019")


@pytest.mark.parametrize(("stated", "kind"), [("preprint", ItemType.PREPRINT), ("dissertation", ItemType.THESIS)])
def test_posted_content_on_its_own(read, stated, kind):
    root = f'<posted_content xmlns="http://www.crossref.org/schema/4.4.0" type="{stated}">'
    assert read(f"{root}{work('Links', 'p')}</posted_content>")[0].record.item_type is kind


@pytest.mark.parametrize(
    ("people", "expected"),
    [
        (body("A University") + person("Roe") + person("Poe"), {"Roe": ("A University",), "Poe": ()}),
        (
            body("A University") + person("Roe") + body("B Institute") + person("Poe"),
            {"Roe": ("A University",), "Poe": ("B Institute",)},
        ),
        (
            person("Roe") + body("A University") + person("Poe") + body("B Institute"),
            {"Roe": ("A University",), "Poe": ("B Institute",)},
        ),
        (person("Roe") + body("A University Study Group"), {"Roe": (), "A University Study Group": ()}),
        (body("A University") + person("Poe", "editor"), {"A University": (), "Poe": ()}),
    ],
)
def test_a_university_among_the_authors_is_an_affiliation(read, people, expected):
    record = read(result(journal(work("Knots", "a", people))))[0].record
    assert {each.family or each.name: each.affiliations for each in record.contributors} == expected


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (result("<error>10.5555/none</error>"), "found no record: '10.5555/none'"),
        (deposit(journal()), "no article"),
        (deposit("<doi_citations><doi>10.5555/a</doi></doi_citations>"), "describes no work"),
        (deposit("<peer_review/>"), "not a document"),
        (deposit(journal(work("", "a"))), "10.5555/a has no title"),
    ],
)
def test_what_gives_no_record_says_why(read, text, reason):
    (skipped,) = read(text)
    assert reason in skipped.reason


def test_a_deletion_names_its_doi(read):
    header = '<header status="deleted"><identifier>info:doi/10.5555/A</identifier></header>'
    (entry,) = read(f'<OAI-PMH><request metadataPrefix="cr_unixml"/><record>{header}</record></OAI-PMH>')
    assert (type(entry), entry.key) == (DeletionEntry, "doi:10.5555/a")


@given(st.lists(st.lists(st.text("aéЖ数&{\\", min_size=1, max_size=5), min_size=1, max_size=3), min_size=1, max_size=4))
def test_a_deposit_and_a_result_give_the_titles_that_were_written(read, words):
    titles = [" ".join(each) for each in words]
    text = journal(*(work(escape(title), number) for number, title in enumerate(titles)))
    deposited = records(read(deposit(text)))
    assert ([record.title for record in deposited], deposited) == (titles, records(read(result(text))))


def test_real_results(read, real_data):
    found = {path.stem: records(read(path.read_bytes())) for path in (real_data / "formats/crossref-xml").iterdir()}
    assert all(record.title and record.year and record.identifier("doi") for (record,) in found.values())
    assert [each.family for each in found["conference"][0].contributors] == ["Conti", "Gierlowski-Kordesch"]
    assert found["article"][0].languages == ("English",)

"""What single publishers add to JATS, or use it for."""

import pytest

from mathkg.model.people import Role

VOLUME = '<conference content-type="volume"><conf-name>Knots XII</conf-name></conference><volume>812</volume>'


def article(meta, journal=""):
    title = "<title-group><article-title>Knots</article-title></title-group>"
    front = f"<journal-meta>{journal}</journal-meta><article-meta>{title}{meta}</article-meta>"
    return f"<article><front>{front}</front></article>"


def test_proceedings_that_name_no_series_give_none(read):
    (entry,) = read(article(VOLUME, "<issn>1234-5679</issn>"))
    record, (book,) = entry.record, entry.record.books
    assert (record.series, book.title, book.volume) == ((), "Knots XII", "812")
    assert (entry.key, record.notes) == ("Knots|812", ("ISSN of the series: 1234-5679",))


def test_proceedings_that_name_their_series_keep_it(read):
    (series,) = read(article(VOLUME, "<journal-title>Proc. Knots</journal-title>"))[0].record.series
    assert (series.title, series.volume) == ("Proc. Knots", "812")


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        ("81200C", "81200C-7", (None, "81200C", "7")),
        ("012345-1", "012345-12", (None, "012345", "12")),
        ("12345", "12349", ("12345-12349", None, None)),
        ("II-1", "II-4", ("II-1-II-4", None, None)),
    ],
)
def test_pages_counted_after_an_article_number(read, first, last, expected):
    (entry,) = read(article(f"<fpage>{first}</fpage><lpage>{last}</lpage>"))
    assert (entry.record.pages, entry.record.article_number, entry.record.page_count) == expected
    assert entry.key == f"Knots|{first}-{last}"


def test_the_ams_has_its_own_places_for_codes_and_issns(read):
    codes = "<secondary><key>20F36</key></secondary><primary><key>57K10</key><description>Knots</description></primary>"
    journal = "<journal-title-group><journal-title>J</journal-title><issn>1234-5679</issn></journal-title-group>"
    record = read(article(f'<ams-meta-group><msc scheme="2020">{codes}</msc></ams-meta-group>', journal))[0].record
    assert [(each.code, each.version) for each in record.classifications] == [("57K10", "2020"), ("20F36", "2020")]
    assert record.series[0].issns[0].number == "1234-5679"


def test_jstors_language(read):
    pair = "<custom-meta><meta-name>lang</meta-name><meta-value>fre</meta-value></custom-meta>"
    assert read(article(f"<custom-meta-group>{pair}</custom-meta-group>"))[0].record.languages == ("French",)


@pytest.mark.parametrize("kind", ["presenting-author", "corresp", "co-author"])
def test_any_kind_of_author_is_an_author(read, kind):
    contrib = f'<contrib contrib-type="{kind}"><name><surname>Roe</surname></name></contrib>'
    assert read(article(f"<contrib-group>{contrib}</contrib-group>"))[0].record.contributors[0].role is Role.AUTHOR


def test_a_real_proceedings_paper(read, real_data):
    record = read((real_data / "formats/jats/proceedings-paper.xml").read_bytes())[0].record
    assert (record.series, record.pages, record.article_number, record.books[0].volume) == (
        (),
        None,
        "125120E",
        "12512",
    )

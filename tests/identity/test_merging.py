from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.identity.documents.clustering import contradiction
from mathkg.identity.documents.corrections import correction_between, with_correction
from mathkg.identity.documents.merge import combine
from mathkg.model.people import Contributor
from mathkg.model.record import Keyword, Record, WebLink, ZbmathEntry
from mathkg.model.venues import Book, Series, StandardNumber
from tests.support.stores import ids

ORCID, ISSN = "0000-0002-1825-0097", (StandardNumber("1234-5679"),)


def orcids(lead, other):
    ours = tuple(map(Contributor, lead))
    theirs = (Contributor(other[0], orcid=ORCID), *map(Contributor, other[1:]))
    merged = combine(Record(contributors=ours), Record(contributors=theirs))
    assert [person.name for person in merged.contributors] == lead
    return [person.name for person in merged.contributors if person.orcid]


@pytest.mark.parametrize(
    ("lead", "other", "holders"),
    [
        (["Ma, Jun", "Gao, Jun"], ["Gao, Jun", "Ma, Jun"], ["Gao, Jun"]),
        (["Ma, Jun", "Gao, Jun", "Moss, Ada"], ["A. Moss"], ["Moss, Ada"]),
        (["Wang, Yi", "Wang, Yun"], ["Wang, Yun", "Wang, Y."], ["Wang, Yun"]),
        (["Wang, Yi", "Wang, Yun"], ["Wang, Y.", "Wang, Y."], []),
        (["Ma, Jun"], ["Gao, Jun"], []),
    ],
)
def test_an_orcid_goes_only_to_the_one_person_whom_its_name_fits(lead, other, holders):
    assert orcids(lead, other) == holders


@pytest.mark.parametrize(
    ("title", "is_same"),
    [
        ("J. Lantern Theory, Ser. A", True),
        ("JOURNAL OF LANTERN THEORY", True),
        (None, True),
        ("Journal of Lantern Theory, Series B", False),
        ("Lantern Letters", False),
    ],
)
def test_a_journal_is_filled_only_from_the_same_journal(title, is_same):
    lead = Record(series=(Series("Journal of Lantern Theory, Series A", volume="3"),))
    merged = combine(lead, Record(series=(Series(title, issns=ISSN, issue="4"),), pages="5-9"))
    filled = Record(series=(replace(lead.series[0], issns=ISSN, issue="4"),), pages="5-9")
    assert merged == (filled if is_same else lead)


def test_another_volume_gives_its_issn_but_not_its_issue_or_pages():
    lead, other = Series("Lantern Letters", volume="3"), Series("Lantern Lett.", issns=ISSN, volume="9", issue="4")
    assert combine(Record(series=(lead,)), Record(series=(other,), pages="1")) == Record(
        series=(replace(lead, issns=ISSN),)
    )


def test_venues_in_another_order_are_paired_by_title():
    lead = Record(series=(Series("Lantern Letters"), Series("Kite Notes")))
    merged = combine(lead, Record(series=(Series("Kite Notes", volume="2"), Series("Lantern Letters", volume="1"))))
    assert [each.volume for each in merged.series] == ["1", "2"]


def test_a_book_is_not_filled_from_another_book():
    lead = Record(books=(Book(title="Kites and ladders"),))
    assert combine(lead, Record(books=(Book(title="Collected works", publisher="Knot Press"),))) == lead


@pytest.mark.parametrize(
    ("title", "author", "is_apart"),
    [
        ("Knots in tori", "Reed, Tom", True),
        ("A remark on kits and ladders", "Reed, Tom", True),
        ("Eine Bemerkung über Drachen", "Moss, A.", False),
        ("Замечание о змеях", "Мосс, Ада", False),
    ],
)
def test_other_titles_by_other_authors_never_merge_even_on_the_same_page(title, author, is_apart):
    one = Record(title="A remark on kites", contributors=(Contributor("Moss, Ada"),), year="2003", pages="7")
    assert bool(contradiction(one, replace(one, title=title, contributors=(Contributor(author),)))) is is_apart


WORD = st.none() | st.sampled_from("ab")
RECORDS = st.builds(
    Record,
    identifiers=st.builds(ids, doi=WORD, mr=WORD),
    year=WORD,
    series=st.lists(st.builds(Series, WORD, volume=WORD), max_size=2).map(tuple),
    keywords=st.lists(st.builds(Keyword, st.sampled_from("ab")), max_size=2).map(tuple),
    links=st.lists(st.builds(WebLink, WORD), max_size=2, unique=True).map(tuple),
    zbmath=st.none() | st.builds(ZbmathEntry, WORD, WORD),
)


@given(RECORDS, RECORDS)
def test_a_correction_gives_what_was_wanted_and_leaves_the_rest_to_the_sources(given, wanted):
    values, fields = correction_between(given, wanted)
    assert with_correction(given, values, fields) == wanted
    assert with_correction(replace(given, pages="1-9"), values, fields) == replace(wanted, pages="1-9")

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.identity.documents.same_work import compare_works
from mathkg.model.people import Contributor
from mathkg.model.record import ItemType, Record
from mathkg.model.venues import Book, Series, StandardNumber
from tests.support.stores import ids


def by(*names):
    return tuple(map(Contributor, names))


def journal(title="Journal of Lantern Theory", volume="12", issue="1"):
    return (Series(title, volume=volume, issue=issue),)


def book(isbn=None, publisher="Ladder Press", edition=None):
    return (Book(isbns=(StandardNumber(isbn),) if isbn else (), publisher=publisher, edition=edition),)


PAPER = Record(
    title="Left ideals in rings of small rank",
    contributors=by("Moss, Ada"),
    year="2010",
    series=journal(),
    pages="7-20",
)
PREFACE = replace(PAPER, title="Preface", pages="1-2")
TEXTBOOK = Record(title="Linear algebra", contributors=by("Moss, Ada"), year="2015", books=book("9780306406157"))
PREPRINT = replace(PAPER, item_type=ItemType.PREPRINT, series=journal("arXiv", None, None), pages="1-14", year="2008")
CITED = replace(PAPER, series=(), pages=None, citation="J. Lantern Theory 12, No. 1, 7-20 (2010).")
DOI, OTHER_DOI = ids(doi="10.5555/a"), ids(doi="10.5555/b")

ALWAYS = {
    "typos in the title": (PAPER, {"title": "Left idaels in rings of smal rank"}),
    "a typo in a short title": (TEXTBOOK, {"title": "Linear algerba"}),
    "a new DOI": (PAPER, {"identifiers": DOI}),
    "a repaired year": (PAPER, {"year": "2101"}),
    "a typo, a DOI and a year": (
        PAPER,
        {"title": "Left ideals in ring of small rank", "identifiers": DOI, "year": "1"},
    ),
    "one end of the pages": (PAPER, {"pages": "7-22"}),
    "a mistyped author": (PAPER, {"contributors": by("Mosse, Ada")}),
    "initials and a second author": (PAPER, {"contributors": by("Reed, Tom", "A. Moss")}),
    "an abbreviated journal": (PAPER, {"series": journal("J. Lantern Theor.")}),
    "a published preprint": (PREPRINT, vars(PAPER)),
    "everything, under one DE number": (
        replace(PAPER, identifiers=ids(de=7)),
        vars(TEXTBOOK) | {"identifiers": ids(de=7)},
    ),
}
WITH_A_HINT = {
    "other pages": (PAPER, {"pages": "107-120"}),
    "another volume": (replace(PAPER, pages=None), {"series": journal(volume="13")}),
    "another DOI": (replace(PAPER, identifiers=DOI, pages=None), {"identifiers": OTHER_DOI}),
    "a new title under one DOI": (replace(PAPER, identifiers=DOI, pages=None), {"title": "Modules revisited"}),
}
NEVER = {
    "another author's book": (TEXTBOOK, {"contributors": by("Reed, Tom"), "books": book("9783161484100")}),
    "another ISBN": (TEXTBOOK, {"books": book("9783161484100")}),
    "another edition": (replace(TEXTBOOK, books=book(edition="1st")), {"books": book(edition="2nd")}),
    "the next issue's preface": (PREFACE, {"series": journal(issue="2")}),
    "next year's preface": (replace(PREFACE, series=()), {"year": "2011"}),
    "another editor's preface": (PREFACE, {"contributors": by("Reed, Tom")}),
    "the twin paper": (PAPER, {"title": "Right ideals in rings of small rank", "pages": "21-30"}),
    "the twin paper without pages": (replace(PAPER, pages=None), {"title": "Right ideals in rings of small rank"}),
    "the sequel": (PAPER, {"title": "Left ideals in rings of small rank. II"}),
    "the erratum": (PAPER, {"title": "Erratum: Left ideals in rings of small rank"}),
    "the next instalment": (PAPER, {"series": journal(volume="13"), "pages": "40-61"}),
    "a reprint known by its citation": (CITED, {"year": "2013", "citation": "Ann. Kites 240, No. 1, 51-70 (2013)."}),
    "an edition known by its citation": (
        replace(TEXTBOOK, books=(), citation="Graz: Ladder Press (ISBN 978-0-306-40615-7/pbk). 250 p. (2015)."),
        {"year": "2018", "citation": "Graz: Ladder Press (ISBN 978-3-16-148410-0/pbk). 250 p. (2018)."},
    ),
    "a negation": (replace(PAPER, title="Cyclic graphs"), {"title": "Acyclic graphs"}),
    "the next number": (replace(PAPER, title="Problem 1041"), {"title": "Problem 1042"}),
    "a DOI alone": (replace(PAPER, identifiers=DOI), {"title": "Knots", "contributors": by("Reed, Tom")}),
    "another DE number": (replace(PAPER, identifiers=ids(de=7)), {"identifiers": ids(de=8)}),
}
EXPECTED = [(ALWAYS, [True, True]), (WITH_A_HINT, [False, True]), (NEVER, [False, False])]


@pytest.mark.parametrize(
    ("old", "changes", "expected"),
    [pytest.param(*case, expected, id=name) for cases, expected in EXPECTED for name, case in cases.items()],
)
def test_a_change_is_a_mend_or_another_work(old, changes, expected):
    new = replace(old, **changes)
    assert [compare_works(old, new, hinted=hinted).is_same for hinted in (False, True)] == expected
    assert [compare_works(new, old, hinted=hinted).is_same for hinted in (False, True)] == expected


TEXT = st.none() | st.text("ab 1.,{\\é-Ж", max_size=8)
RECORDS = st.builds(
    Record,
    title=TEXT,
    year=TEXT,
    pages=TEXT,
    contributors=st.tuples(st.builds(Contributor, TEXT)),
    series=st.tuples(st.builds(Series, TEXT, volume=TEXT)),
    books=st.tuples(st.builds(Book, title=TEXT, publisher=TEXT)),
)


@given(RECORDS, RECORDS, st.booleans())
def test_the_verdict_does_not_depend_on_which_came_first(one, other, hinted):
    assert compare_works(one, other, hinted=hinted).is_same == compare_works(other, one, hinted=hinted).is_same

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
    "a new transliteration": (
        replace(PAPER, contributors=by("Kolmogoroff, A.")),
        {"contributors": by("Kolmogorov, Andrei")},
    ),
    "swapped volume and issue": (PAPER, {"series": journal(volume="1", issue="12")}),
    "a stated edition": (TEXTBOOK, {"books": book("9780306406157", edition="Second")}),
    "a book's impossible year": (replace(TEXTBOOK, books=book()), {"year": "2105"}),
    "a submitted paper": (
        replace(PAPER, series=journal("Submitted", None, None), pages="1-30", year="2007"),
        vars(PAPER),
    ),
    "a preprint with a DOI": (
        replace(PAPER, identifiers=ids(doi="10.48550/arXiv.0701.00001"), series=(), pages=None, year="2007"),
        vars(PAPER) | {"identifiers": DOI},
    ),
    "a published preprint": (PREPRINT, vars(PAPER)),
    "everything, under one DE number": (
        replace(PAPER, identifiers=ids(de=7)),
        vars(TEXTBOOK) | {"identifiers": ids(de=7)},
    ),
}
WITH_A_HINT = {
    "other pages": (PAPER, {"pages": "107-120"}),
    "a book of a later year": (replace(TEXTBOOK, books=book()), {"year": "2019"}),
    "another volume": (replace(PAPER, pages=None), {"series": journal(volume="13")}),
    "another DOI": (replace(PAPER, identifiers=DOI, pages=None), {"identifiers": OTHER_DOI}),
    "a new title under one DOI": (replace(PAPER, identifiers=DOI, pages=None), {"title": "Modules revisited"}),
}
NEVER = {
    "another author's book": (TEXTBOOK, {"contributors": by("Reed, Tom"), "books": book("9783161484100")}),
    "quite another author": (PAPER, {"contributors": by("Reed, Tom")}),
    "another ISBN": (TEXTBOOK, {"books": book("9783161484100")}),
    "another edition": (replace(TEXTBOOK, books=book(edition="1st")), {"books": book(edition="2nd")}),
    "a later edition beside a silent first": (
        replace(TEXTBOOK, books=book()),
        {"books": book(edition="Second"), "year": "2019"},
    ),
    "the journal version of a talk": (
        replace(PAPER, item_type=ItemType.CONFERENCE_PAPER, series=(), pages=None, year="2007"),
        vars(PAPER) | {"item_type": ItemType.ARTICLE},
    ),
    "a paper from a thesis": (
        replace(PAPER, item_type=ItemType.THESIS, series=(), pages=None, year="2009"),
        vars(PAPER) | {"item_type": ItemType.ARTICLE},
    ),
    "a word one letter away, years later": (
        replace(PAPER, title="Homomorphisms of kites", series=(), pages=None),
        {"title": "Homeomorphisms of kites", "year": "2016"},
    ),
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

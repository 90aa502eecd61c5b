"""Documents that join although they share no identifier."""

from dataclasses import replace

import pytest

from mathkg.identity.documents.clustering import cluster
from mathkg.model.decisions import Subject
from mathkg.model.record import ItemType
from mathkg.model.source_record import SourceRecord
from mathkg.model.venues import Book, Series
from mathkg.services.identity.review import doubtful_pairs
from tests.identity.bylines import author, record
from tests.support.stores import ids, paper

TITLE = "Colourings of lantern graphs"
ARTICLE = record(
    "Kite, Ada; Vane, Bo", title=TITLE, year="2012", pages="33-41", series=(Series("Kite Letters", volume="14"),)
)
BOOK = record(
    "Kite, Ada", title="Kites", year="1999", item_type=ItemType.BOOK, books=(Book(publisher="Lantern Press"),)
)


def sizes(*records):
    return sorted(map(len, cluster(SourceRecord(f"test {n}", each) for n, each in enumerate(records))[0]))


def entry(key, content, source="test"):
    return replace(paper(key=key, source=source), record=content)


@pytest.mark.parametrize(
    ("original", "changes"),
    [
        (
            ARTICLE,
            {"series": (Series("Kite Lett.", volume="14"),), "contributors": (author("Kite, A."), author("Vane, B."))},
        ),
        (ARTICLE, {"title": "Colourings of lantren graphs"}),
        (ARTICLE, {"year": "2102", "pages": "33"}),
        (ARTICLE, {"pages": None}),
        (BOOK, {"books": (Book(publisher="Lantern, Berlin"),)}),
    ],
)
def test_these_join(original, changes):
    assert sizes(original, replace(original, **changes)) == [2]


@pytest.mark.parametrize(
    ("original", "changes"),
    [
        (ARTICLE, {"series": (), "pages": None}),
        (ARTICLE, {"series": (Series("Comptes Rendus des Cerfs-volants", volume="14"),)}),
        (ARTICLE, {"series": (Series("Kite Letters", volume="15"),)}),
        (ARTICLE, {"series": (Series("Kite Letters"),), "pages": None}),
        (ARTICLE, {"pages": "41-60"}),
        (ARTICLE, {"pages": "40-41"}),
        (ARTICLE, {"title": f"{TITLE}. II"}),
        (ARTICLE, {"title": f"Erratum: {TITLE}", "pages": None}),
        (ARTICLE, {"contributors": (author("Kite, Ada"), author("Spar, Cy"))}),
        (ARTICLE, {"item_type": ItemType.PREPRINT}),
        (replace(ARTICLE, title="Preface"), {}),
        (replace(ARTICLE, identifiers=ids(mr=1)), {"identifiers": ids(mr=2)}),
        (BOOK, {"books": (Book(publisher="Lantern Press", edition="2"),), "year": "2005"}),
        (BOOK, {"subtitle": "Solutions"}),
        (replace(BOOK, genre="PhD thesis"), {"genre": "Master's thesis"}),
        (replace(ARTICLE, pages=None, date="2012-01"), {"date": "2012-06"}),
        (BOOK, {"books": (Book(publisher="Other House"),)}),
    ],
)
def test_these_stay_apart(original, changes):
    assert sizes(original, replace(original, **changes)) == [1, 1]


def test_a_record_that_fits_two_works_joins_neither():
    assert sizes(ARTICLE, replace(ARTICLE, pages="50-60"), replace(ARTICLE, pages=None)) == [1, 1, 1]


def test_a_later_load_joins_and_a_mended_record_parts_again(store):
    store.put(entry("a", ARTICLE))
    assert store.put(entry("b", ARTICLE, "other")).joined == 1
    store.put(entry("b", replace(ARTICLE, pages="50-60"), "other"))
    assert store.snapshot.manifest.documents == 2


def test_title_author_and_year_alone_are_up_for_review(store):
    store.put(entry("a", ARTICLE), entry("b", replace(ARTICLE, series=(), pages=None), "other"))
    [pair] = doubtful_pairs(store.snapshot, Subject.DOCUMENT)
    assert (pair.one.label, pair.other.label, pair.evidence) == (TITLE, TITLE, ["alike: title, authors, year"])

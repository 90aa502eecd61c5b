"""A correction holds the fields that it changed."""

from dataclasses import replace

import pytest

from mathkg.graph.documents import read_document
from mathkg.ingest.removal import remove_source
from mathkg.model.entries import CorrectionEntry, Source
from mathkg.model.source_record import CORRECTIONS
from mathkg.protocols.zbmath.entities.documents import documents_as_json
from tests.ingest.upkeep.shelf import FIRST, bib
from tests.ingest.upkeep.test_reloading import KITES
from tests.support.stores import HERE

FULL = KITES | {
    "doi": "10.5555/k",
    "mrclass": "05C50",
    "mrnumber": 99,
    "abstract": "We fly.",
    "url": "https://example.org/k",
}


def test_the_file_goes_on_supplying_what_was_not_corrected(shelf):
    shelf.load("refs.bib", bib(a=KITES | {"volume": 1, "number": 1}))
    [series] = documents_as_json(shelf.snapshot, [FIRST])[0]["source"]["series"]
    shelf.patch(FIRST, year="2009")
    shelf.patch(FIRST, source={"series": [series | {"volume": "2"}]})
    shelf.load("refs.bib", bib(renamed=KITES | {"volume": 1, "number": 4, "pages": "7-22", "mrnumber": 99}))
    served = shelf.record(FIRST)
    assert (served.year, served.series[0].volume) == ("2009", "2")
    assert (served.pages, served.series[0].issue, served.identifier("mr")) == ("7-22", "4", "99")


def test_a_file_that_is_mended_to_say_what_a_correction_says_doubles_nothing(shelf):
    shelf.load("refs.bib", bib(a=KITES))
    shelf.patch(FIRST, title={"title": "Drachen"})
    [change] = shelf.load("refs.bib", bib(a=KITES | {"title": "Drachen"})).changes
    assert (shelf.titles(), change.detail.rpartition("; ")[2]) == (
        {FIRST: "Drachen"},
        "a correction overrules some of this",
    )


def test_a_doi_given_to_a_thin_copy_joins_it_and_strips_nothing(shelf):
    shelf.load("refs.bib", bib(full=FULL, thin={name: KITES[name] for name in ("title", "author", "year")}))
    full = shelf.record(FIRST)
    assert shelf.patch(FIRST + 1, links=[{"type": "doi", "identifier": "10.5555/k"}]) == FIRST
    [(number, merged)] = shelf.records().items()
    assert (number, replace(merged, links=merged.links[: len(full.links)])) == (FIRST, full)


@pytest.mark.parametrize("thin", ["a-thin", "z-thin"])
def test_a_later_correction_does_not_part_what_an_earlier_one_joined(shelf, thin):
    shelf.load("refs.bib", bib(full=FULL, **{thin: {"title": "Drachen", "author": KITES["author"]}}))
    shelf.patch(FIRST + 1, title={"title": KITES["title"]}, links=[{"type": "doi", "identifier": "10.5555/k"}])
    shelf.patch(FIRST, year="2009")
    shelf.patch(FIRST, title={"title": "Ladders"})
    [record] = shelf.records().values()
    assert (record.title, record.year, record.pages) == ("Ladders", "2009", "7-20")


def test_a_correction_back_to_what_the_source_says_ends_it(shelf):
    shelf.load("refs.bib", bib(a=KITES))
    shelf.patch(FIRST, year="2009")
    shelf.patch(FIRST, year="2010")
    assert [origin.source for origin in read_document(shelf.snapshot, FIRST).origins] == ["refs"]


def test_a_correction_outlasts_one_of_its_documents_sources_but_not_the_last(shelf):
    for name in ("a.bib", "b.bib"):
        shelf.load(name, bib(a=FULL))
    shelf.patch(FIRST, year="2009")
    remove_source(shelf.writer, "a")
    assert shelf.record(FIRST).year == "2009"
    [change] = remove_source(shelf.writer, "b").changes
    assert (shelf.titles(), change.detail) == ({}, "its correction goes with it")


def test_a_whole_correction_of_store_format_1_keeps_serving_what_it_served(shelf):
    shelf.load("refs.bib", bib(a=FULL))
    served = replace(shelf.record(FIRST), year="2009", abstracts=())
    shelf.put(CorrectionEntry(HERE, Source(CORRECTIONS), "refs a", served, frozenset()))
    shelf.load("refs.bib", bib(a=FULL | {"pages": "7-22"}))
    assert shelf.record(FIRST) == served
    shelf.patch(FIRST, year="2008")
    assert shelf.record(FIRST) == replace(served, year="2008")

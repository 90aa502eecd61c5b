"""A number names one work for ever."""

import pytest

from mathkg.graph.ledger import FINGERPRINT, Ledger
from mathkg.ingest.maintenance import rollback
from mathkg.ingest.removal import remove_documents, remove_source
from mathkg.model.entries import DeletionEntry, Source
from mathkg.model.rdf.ntriples import fact_of
from tests.ingest.upkeep.shelf import FIRST, bib
from tests.ingest.upkeep.test_reloading import KITES, KNOTS, LADDERS
from tests.support.stores import HERE, TURTLE_PREFIXES, paper

WAYS_TO_GO = {
    "removal": lambda shelf: remove_documents(shelf.writer, [str(FIRST + 1)]),
    "rollback": lambda shelf: rollback(shelf.writer),
    "deletion": lambda shelf: shelf.put(DeletionEntry(HERE, Source("refs"), "key")),
}


@pytest.mark.parametrize("way", WAYS_TO_GO)
def test_a_number_waits_for_its_work_and_not_for_its_key(shelf, way):
    shelf.load("other.bib", bib(a=LADDERS))
    shelf.load("refs.bib", bib(key=KITES))
    WAYS_TO_GO[way](shelf)
    assert not [quad for quad in shelf.snapshot.store if "finite" in str(quad).lower()]
    shelf.load("refs.bib", bib(key=KNOTS, renamed=KITES))
    assert shelf.titles() == {FIRST: LADDERS["title"], FIRST + 1: KITES["title"], FIRST + 2: KNOTS["title"]}


def test_a_de_number_goes_back_to_its_paper_whoever_has_the_key_now(shelf):
    shelf.load("refs.bib", bib(key=KITES | {"zbmath": 77}))
    remove_documents(shelf.writer, ["77"])
    shelf.load("refs.bib", bib(key=KNOTS, other=KITES | {"zbmath": 77, "year": 1999}))
    assert shelf.titles() == {77: KITES["title"], FIRST: KNOTS["title"]}


def test_a_document_keeps_its_number_when_one_write_swaps_its_records(shelf):
    shelf.put(paper(77, source="old", title="Kites"))
    shelf.put(DeletionEntry(HERE, Source("old"), "77"), paper(77, source="new", title="Kites"))
    assert shelf.titles() == {77: "Kites"}


def test_documents_that_part_get_their_own_numbers_back(shelf):
    shelf.load("z.bib", bib(a=KITES | {"doi": "10.5555/k"}))
    shelf.load("a.bib", bib(a=KITES | {"eprint": "1001.00001", "archiveprefix": "arXiv", "note": "second"}))
    shelf.load("bridge.bib", bib(a=KITES | {"doi": "10.5555/k", "eprint": "1001.00001", "archiveprefix": "arXiv"}))
    assert list(shelf.titles()) == [FIRST]
    shelf.load(
        "a.bib", bib(a=KITES | {"eprint": "1001.00001", "archiveprefix": "arXiv", "note": "second", "year": 2009})
    )
    remove_source(shelf.writer, "bridge")
    assert {number: record.notes for number, record in shelf.records().items()} == {FIRST: (), FIRST + 1: ("second",)}


def test_no_document_gets_an_iri_that_loaded_rdf_describes_or_described(shelf):
    shelf.load("dump.ttl", TURTLE_PREFIXES + f'doc:{FIRST + 4} dcterms:title "From another store" .')
    remove_source(shelf.writer, "dump")
    shelf.load("refs.bib", bib(a=KITES))
    assert list(shelf.titles()) == [FIRST + 5]


def forget_fingerprints(shelf):
    """As in a tombstone of store format 1."""
    with shelf.writer.transaction("test") as transaction:
        ledger = Ledger(transaction.draft)
        quads = transaction.draft.quads(None, FINGERPRINT, None, ledger.graph)
        transaction.editor.buffer.delete(list(map(fact_of, quads)), ledger.graph)


def test_a_tombstone_without_fingerprints_is_told_by_an_older_snapshot(shelf):
    shelf.load("refs.bib", bib(a=KITES, b=KNOTS))
    remove_source(shelf.writer, "refs")
    forget_fingerprints(shelf)
    shelf.load("refs.bib", bib(a=LADDERS, b=KNOTS))
    assert shelf.titles() == {FIRST + 1: KNOTS["title"], FIRST + 2: LADDERS["title"]}

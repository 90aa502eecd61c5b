"""The ledger against the graph: silent on every store that mathkg writes, and loud on each kind of damage."""

from dataclasses import replace

import pytest

import mathkg
from mathkg.graph.documents import Document, record_graph
from mathkg.ingest.maintenance import rebase, rollback
from mathkg.ingest.removal import remove_documents
from mathkg.model.entries import CorrectionEntry, Source
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.model.record import Record
from mathkg.model.source_record import CORRECTIONS, SourceRecord
from mathkg.model.stand_ins import FIRST_MINTED_NUMBER
from mathkg.services.check.ledger import ledger_faults
from mathkg.store.copies import back_up
from tests.support.commands import exit_status
from tests.support.overlays import overlay
from tests.support.stores import HERE, SmallStore, paper

BASE = "http://localhost:8000/"
MERGED, REDIRECT = FIRST_MINTED_NUMBER, FIRST_MINTED_NUMBER + 1
REMOVED, PLAIN = 50, range(1, 12)


def faults(snapshot):
    return sorted((each.subject.removeprefix(BASE), each.detail) for each in ledger_faults(snapshot))


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    """A store with a merged document, a redirect, a correction, a removal and RDF that describes documents."""
    store = SmallStore(tmp_path_factory.mktemp("ledger") / "store")
    store.put(
        *(paper(number, title=f"Paper {number}") for number in (*PLAIN, REMOVED)),
        paper(key="a", doi="10.5555/a", title="Fern rings"),
        paper(key="b", zbl="0001.00001", title="Fern rings", source="other"),
    )
    described = (f'doc:{n} dcterms:title "Paper {n}" ; dcterms:source <{BASE}source/test> .' for n in (REMOVED, 60))
    store.put(
        paper(key="bridge", doi="10.5555/a", zbl="0001.00001", title="Fern rings", source="third"),
        CorrectionEntry(HERE, Source(CORRECTIONS), "test 11", Record(year="2001"), frozenset({"year"})),
        overlay(" ".join(described) + f" doc:10 dcterms:source <{BASE}source/other> ."),
    )
    remove_documents(store.writer, [str(REMOVED)])
    return store


@pytest.fixture
def copy(sound, tmp_path):
    back_up(sound.repository.path, tmp_path / "copy")
    return SmallStore(tmp_path / "copy")


def test_no_write_leaves_a_fault(sound, copy):
    assert sound.rows("GRAPH ?g { ?from dcterms:isReplacedBy ?to }") == [
        (f"doc/{REDIRECT}", "graph/ledger", f"doc/{MERGED}")
    ]
    assert faults(sound.snapshot) == []
    for write in (
        lambda: copy.put(paper(key="new", title="Moss lattices")),
        lambda: rollback(copy.writer),
        lambda: remove_documents(copy.writer, [str(MERGED)]),
        lambda: rebase(copy.writer, "https://example.org/doc/"),
    ):
        write()
        assert faults(copy.snapshot) == []


def test_a_loaded_dump_is_no_fault(sound, store, tmp_path):
    assert exit_status("dump", "--store", sound.repository.path, "--output", tmp_path / "dump.nt") == 0
    mathkg.open(store.repository.path).load(tmp_path / "dump.nt")
    assert store.rows("doc:1 dcterms:title ?title") == ["Paper 1"]
    assert faults(store.snapshot) == []


def test_each_kind_of_damage_is_found_and_fails_the_command(copy, capsys):
    lost = record_graph(copy.snapshot.iris.document(MERGED), "test a")
    damage = f"""
        DELETE WHERE {{ GRAPH graph:ledger {{ doc:1 ?p ?o }} }} ;
        DELETE WHERE {{ doc:2 ?p ?o }} ;
        DELETE WHERE {{ GRAPH graph:ledger {{ doc:3 mkg:recordDigest ?digest . doc:4 mkg:revision ?revision }} }} ;
        DELETE DATA {{ doc:5 dcterms:source <{BASE}source/test> }} ;
        DELETE DATA {{ GRAPH graph:ledger {{ doc:6 mkg:recordKey "test 6" }} }} ;
        DROP GRAPH {lost} ;
        INSERT DATA {{
            doc:5 dcterms:source <{BASE}source/other> .
            doc:10 bibo:pages "1-2" .
            doc:{REDIRECT} dcterms:title "Left behind" .
            GRAPH <{BASE}doc/9#record-test-0> {{ doc:9 dcterms:title "Orphan" }}
            GRAPH graph:ledger {{
                doc:6 mkg:recordKey "test 7" .
                doc:8 mkg:formerKey "test 8" .
                doc:70 mkg:formerKey "test 70" ; dcterms:isReplacedBy doc:99 .
                doc:71 mkg:formerKey "test 71" ; dcterms:isReplacedBy doc:72 .
                doc:72 mkg:formerKey "test 72" ; dcterms:isReplacedBy doc:71 .
            }}
        }}"""
    with copy.writer.transaction("damage") as transaction:
        transaction.documents.add(Document(80, Record(), [SourceRecord("test 80", Record())]))  # So that it publishes.
        transaction.editor.flush()
        draft = transaction.draft
        draft.store.update(damage, prefixes=PREFIXES | {"doc": f"{BASE}doc/", "graph": f"{BASE}graph/"})
        draft.manifest = replace(draft.manifest, next_number=REDIRECT, documents=20)
    assert faults(copy.snapshot) == sorted(
        [
            ("#dataset", "the manifest counts 20 documents, and the ledger 12"),
            ("#dataset", f"the manifest's next number is {REDIRECT}, but {REDIRECT} was given out"),
            ("doc/1", "it is in the graph, but the ledger has no entry for it"),
            ("doc/2", "it is in the ledger, but not in the graph"),
            ("doc/3", "its digests (0) are not as many as its records (1)"),
            ("doc/4", "the ledger does not say when it last changed"),
            ("doc/5", "the ledger has records from test, but the graph names other sources"),
            *((f"doc/{number}", "its record test 7 is under 2 documents") for number in (6, 7)),
            ("doc/6", "its record test 7 is not as it was loaded"),
            ("doc/10", "its record test 10 is not as it was loaded"),
            (f"doc/{MERGED}", "its record test a is not as it was loaded"),
            ("doc/8", "the ledger has it both as live and as removed"),
            ("doc/9", f"the graph {BASE}doc/9#record-test-0 belongs to none of its records"),
            ("doc/70", f"its redirect leads to {BASE}doc/99, which the ledger does not have"),
            *((f"doc/{number}", "its redirect leads in a circle") for number in (71, 72)),
            (f"doc/{MERGED}", "the graph of its record test a is missing"),
            (f"doc/{REDIRECT}", "it is in the graph, but the ledger has it as removed"),
        ]
    )
    assert exit_status("check", "--all", "--store", copy.repository.path) == 1
    assert 'has no entry for it  [test]\n    "Paper 1"\n' in capsys.readouterr().out


def test_a_run_of_all_checks_reads_the_documents_that_changed_last(store):
    store.put(paper(1))
    store.put(paper(2))
    with store.writer.transaction("damage") as transaction:
        transaction.editor.buffer.insert([(f"<{BASE}doc/{n}>", f"<{PREFIXES['bibo']}pages>", '"1"') for n in (1, 2)])
    assert [each.subject for each in ledger_faults(store.snapshot, most_read=1)] == [f"{BASE}doc/2"]
    assert len(faults(store.snapshot)) == 2

"""Publishing to real engines. After each publication, the engine's quads are compared with the store's."""

import secrets
import shutil
from contextlib import closing
from xml.etree.ElementTree import canonicalize

import pytest
from pyoxigraph import DefaultGraph, Literal, NamedNode, Triple

from mathkg import open as open_library
from mathkg.ingest import maintenance
from mathkg.ingest.collectors import take_in
from mathkg.ingest.publish import PublishReport, forget, publish
from mathkg.ingest.removal import remove_documents, remove_source
from mathkg.ingest.settings import PublishSettings, StoreSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.errors import NotFoundError, StoreBusyError
from mathkg.model.rdf.vocabulary import term
from mathkg.protocols.graph_store.graphs import Overlay, delete_overlay, store_overlay
from mathkg.remote.engine import run
from mathkg.remote.engine.client import Engine, EngineError
from mathkg.remote.engine.graphs import read_state
from mathkg.remote.engine.layout import expanded_graph, state_graph
from mathkg.services.status import status
from mathkg.store.copies import back_up
from mathkg.store.repository import Repository
from tests.support.running import environment, mathkg
from tests.support.stores import HERE, TURTLE_PREFIXES, SmallStore, classes, paper

NOTES = Overlay("notes", "notes")
EXAMPLE = NamedNode("http://example.org/it")


class KilledError(Exception):
    pass


def new_base():
    return f"http://{secrets.token_hex(4)}.example/"


@pytest.fixture(scope="module")
def two_papers(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("two-papers") / "store")
    with store.writer.transaction("create", new_base()) as transaction:
        take_in(transaction, [paper(1, doi="10.1000/one"), paper(2)])
    return store


@pytest.fixture
def store(two_papers, tmp_path, request):
    """A copy, of which the test's engines hold nothing yet."""
    for name in {"engine", "virtuoso_engine", "oxigraph_engine"}.intersection(request.fixturenames):
        empty(request.getfixturevalue(name), two_papers.snapshot.iris.base)
    back_up(two_papers.repository.path, tmp_path / "store")
    return SmallStore(tmp_path / "store")


@pytest.fixture
def published(store, engine):
    sent(engine, store)
    return store


def by_value(value):
    """Virtuoso has its own spelling of truth values and of XML."""
    datatype = value.datatype if isinstance(value, Literal) else None
    if datatype == term("rdf:XMLLiteral"):
        return Literal(canonicalize(value.value, rewrite_prefixes=True), datatype=datatype)
    return Literal(value.value in ("1", "true")) if datatype == term("xsd:boolean") else value


def graphs_in(engine, base):
    counted = "SELECT ?g (COUNT(*) AS ?n) WHERE { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g"  # DISTINCT takes it seconds.
    rows = engine.query(counted if engine.name == "virtuoso" else "SELECT ?g WHERE { GRAPH ?g {} }")
    return [row["g"] for row in rows if row["g"].value.startswith(base)]


def empty(engine, base):
    for graph in graphs_in(engine, base):
        engine.update(f"DROP SILENT GRAPH {graph}")


def quads_in(engine, base):
    named = " ".join(f"FROM NAMED {graph}" for graph in graphs_in(engine, base))
    rows = engine.query(f"SELECT * {named} WHERE {{ GRAPH ?g {{ ?s ?p ?o }} }}") if named else []
    return {(row["g"], row["s"], row["p"], by_value(row["o"])) for row in rows}


def state_of(engine, store):
    with closing(Engine(engine.url, engine.settings)) as client:
        return read_state(client, store.snapshot.iris)


def assert_in_step(engine, store):
    snapshot = store.snapshot
    iris, manifest = snapshot.iris, snapshot.manifest
    names = {DefaultGraph(): expanded_graph(iris)}
    ours = {(names.get(graph, graph), subject, name, by_value(value)) for subject, name, value, graph in snapshot.store}
    theirs = quads_in(engine, iris.base)
    described = {quad for quad in theirs if quad[0] == state_graph(iris)}
    assert theirs - described == ours
    assert {value for *_, name, value in described if name == term("dcterms:hasPart")} == {quad[0] for quad in ours}
    state = state_of(engine, store)
    assert (state.revision, state.token, state.under_way) == (manifest.revision, manifest.token, "")


def sent(engine, store, **options):
    report = engine.publish(store.repository.path, **options)
    assert_in_step(engine, store)
    return report


def note(store, *values):
    store_overlay(store.writer, NOTES, HERE, [Triple(EXAMPLE, EXAMPLE, value) for value in values], merge=False)


def interrupted(engine, store, interruption, **options):
    """Publish in small batches, and call ``interruption`` after the first."""
    waiting = [interruption]

    def progress(step, done, total):
        if step == "Sending" and waiting:
            waiting.pop()()

    return publish(store.repository, engine.url, PublishSettings(engine.settings, 3), progress=progress, **options)


def killed(engine, store, **options):
    def kill():
        raise KilledError

    with pytest.raises(KilledError):
        interrupted(engine, store, kill, **options)
    assert state_of(engine, store).under_way


def test_the_command_publishes_the_sample(virtuoso_engine, oxigraph_engine, tmp_path):
    open_library(path := tmp_path / "store", base_url=new_base()).load("sample")
    for engine in (virtuoso_engine, oxigraph_engine):
        done = mathkg("publish", "--to", engine.url, "--store", path, env=environment(**engine.variables))
        assert "in full, because the engine holds nothing" in done.stderr
        assert sent(engine, SmallStore(path)) == PublishReport(1, 0)


def test_each_kind_of_write_is_sent_as_changes(virtuoso_engine, oxigraph_engine, store):
    engines = virtuoso_engine, oxigraph_engine
    for engine in engines:
        sent(engine, store)
    awkward = [Literal('\\u0041 "é𝔸"\n\t\\ } ; #'), Literal(""), Literal("x", language="en-gb"), Literal(True)]
    writer = store.writer
    writes = {
        "classes": lambda: store.put(*classes("2020", "11-XX", "11Axx", "11A05")),
        "new document": lambda: store.put(paper(3)),
        "changed document": lambda: store.put(paper(2, doi="10.1000/two")),
        "merge": lambda: store.put(paper(source="other", key="a", doi="10.1000/one")),
        "unmerge": lambda: remove_source(writer, "other"),
        "new graph": lambda: note(store, *awkward),
        "changed graph": lambda: note(store, Literal(1)),
        "dropped graph": lambda: delete_overlay(writer, NOTES),
        "removal": lambda: remove_documents(writer, ["3"]),
        "rollback": lambda: maintenance.rollback(writer),
        "second rollback": lambda: maintenance.rollback(writer),
        "reindex": lambda: maintenance.reindex(writer),
    }
    for name, write in writes.items():
        before = set(store.snapshot.store)
        write()
        after = set(store.snapshot.store)
        changes = PublishReport(store.repository.revision(), len(after - before), len(before - after))
        assert [sent(engine, store) for engine in engines] == [changes, changes], name


def test_the_held_snapshot_and_the_journal_outlast_clearing_until_forgotten(oxigraph_engine, store):
    repository, journal = store.repository, store.repository.path / "journal"
    assert not journal.exists()
    held = repository.folder_of(sent(oxigraph_engine, store).revision)
    store.writer = Writer(repository, StoreSettings(keep_snapshots=1))
    for number in (3, 4):
        store.put(paper(number))
    assert held.exists()
    assert status(repository).engines == {oxigraph_engine.url: int(held.name)}
    assert not sent(oxigraph_engine, store).full_because
    store.put(paper(6))
    assert not held.exists()
    sent(oxigraph_engine, store)
    assert len(list(journal.iterdir())) == 1
    forget(repository, oxigraph_engine.url)
    assert status(repository).engines == {}
    assert not journal.exists()
    with pytest.raises(NotFoundError):
        forget(repository, oxigraph_engine.url)


def test_two_engines_are_followed_apart(virtuoso_engine, oxigraph_engine, store):
    sent(virtuoso_engine, store)
    for number in (3, 4, 5):
        store.put(paper(number))
        sent(oxigraph_engine, store)
    assert not sent(virtuoso_engine, store).full_because


def test_a_rebase_moves_the_graphs(engine, published):
    former = published.snapshot.iris.base
    maintenance.rebase(published.writer, new_base())
    assert "base URL has changed" in sent(engine, published).full_because
    assert quads_in(engine, former) == set()


def test_other_rules_are_published_in_full(oxigraph_engine, store, tmp_path):
    sent(oxigraph_engine, store)
    rule = "# own: Marks articles.\n{ ?it a schema:ScholarlyArticle } => { ?it a ex:Seen } .\n"
    (tmp_path / "own.n3").write_text(TURTLE_PREFIXES + rule)
    maintenance.add_rules(store.writer, tmp_path / "own.n3")
    assert "add the rules own.n3" in sent(oxigraph_engine, store).full_because


def test_a_restored_backup_is_published_in_full(oxigraph_engine, store, tmp_path):
    back_up(store.repository.path, tmp_path / "backup")
    store.put(paper(3))
    sent(oxigraph_engine, store)
    shutil.rmtree(store.repository.path)
    (tmp_path / "backup").rename(store.repository.path)
    store.put(paper(4))  # The same revision as the engine's, with other contents.
    assert "restoring a backup" in sent(oxigraph_engine, store).full_because


def test_an_emptied_engine_is_filled_again(engine, published):
    iris = published.snapshot.iris
    engine.update(f"DROP SILENT GRAPH {expanded_graph(iris)}")
    assert "is empty in the engine" in sent(engine, published).full_because
    empty(engine, iris.base)
    assert "no longer holds" in sent(engine, published).full_because


def test_the_journal_is_bounded(oxigraph_engine, store):
    sent(oxigraph_engine, store)
    store.writer = Writer(store.repository, StoreSettings(max_journal_mb=1))
    for sizes in ([600_000], [150_000, 150_001, 150_002]):
        for size in sizes:
            note(store, Literal("x" * size))
            assert sum(file.stat().st_size for file in (store.repository.path / "journal").iterdir()) <= 1_000_000
        assert "--max-journal-mb" in sent(oxigraph_engine, store).full_because


def test_a_killed_publication_is_mended_even_after_a_rollback(engine, published):
    published.put(paper(3), paper(source="other", key="a", doi="10.1000/one"))
    killed(engine, published)
    maintenance.rollback(published.writer)
    assert not sent(engine, published).full_because
    killed(engine, published, full=True)
    assert "did not finish" in sent(engine, published).full_because


def test_two_publications_at_once_do_no_harm(engine, published, tmp_path):
    back_up(published.repository.path, tmp_path / "copy")
    published.put(paper(3))

    def rivals():
        with pytest.raises(StoreBusyError):
            engine.publish(published.repository.path)
        engine.publish(tmp_path / "copy")

    with pytest.raises(EngineError, match="another publication wrote"):
        interrupted(engine, published, rivals)
    assert sent(engine, SmallStore(tmp_path / "copy")).full_because


def test_a_full_publication_clears_in_pieces_and_spares_other_graphs(engine, published, monkeypatch):
    monkeypatch.setattr(run, "_CLEARED_AT_ONCE", 7)
    other, stray = new_base(), f"{{ {EXAMPLE} {EXAMPLE} 1 }}"
    engine.update(f"INSERT DATA {{ GRAPH <{other}> {stray} GRAPH {published.snapshot.iris.ledger} {stray} }}")
    sent(engine, published, full=True)
    assert len(quads_in(engine, other)) == 1


@pytest.mark.parametrize("full", [False, True])
def test_a_foreign_graph_under_one_of_our_names_stops_everything(engine, published, full):
    iris = published.snapshot.iris
    engine.update(f"INSERT DATA {{ GRAPH {NOTES.graph(iris)} {{ {EXAMPLE} {EXAMPLE} 1 }} }}")
    before = quads_in(engine, iris.base)
    note(published, Literal(2))
    with pytest.raises(EngineError, match="notes> that mathkg did not put there"):
        engine.publish(published.repository.path, full=full)
    assert quads_in(engine, iris.base) == before


def test_counts_that_differ_fail_a_full_publication(engine, store):
    stray = f"INSERT DATA {{ GRAPH {store.snapshot.iris.ledger} {{ {EXAMPLE} {EXAMPLE} 1 }} }}"
    with pytest.raises(EngineError, match=r"triples in \S+ledger>, but was sent"):
        interrupted(engine, store, lambda: engine.update(stray))
    assert state_of(engine, store).under_way


def test_a_triple_that_virtuoso_refuses_is_named_and_can_be_taken_back(virtuoso_engine, store):
    sent(virtuoso_engine, store)
    note(store, Literal("fine"), Literal("many", datatype=term("xsd:integer")))
    with pytest.raises(EngineError, match=r'cannot insert .* "many"'):
        virtuoso_engine.publish(store.repository.path)
    note(store, Literal("fine"))
    sent(virtuoso_engine, store)


def test_loaded_graphs_cannot_take_the_engines_names(store, tmp_path):
    names = expanded_graph(store.snapshot.iris), state_graph(store.snapshot.iris)
    (tmp_path / "expanded.nq").write_text("".join(f"{EXAMPLE} {EXAMPLE} {name} {name} .\n" for name in names))
    open_library(store.repository.path).load(tmp_path / "expanded.nq", source="published")
    snapshot = Repository(store.repository.path).current()
    assert len(store.rows("ex:it ex:it ?name")) == 2
    for name in names:
        assert not snapshot.store.contains_named_graph(name)
        assert Overlay.nearest(name, snapshot.iris).graph(snapshot.iris) != name

import resource
import sqlite3
from contextlib import closing, nullcontext
from pathlib import Path

import pytest

from mathkg.http.settings import WriteSettings
from mathkg.model.errors import StoreError
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.text_index import index_of
from mathkg.store.cache import cached_file
from mathkg.store.repository import Repository
from mathkg.store.scratch import scratch_database
from mathkg.web.app import create_app
from mathkg.web.settings import WebSettings
from tests.support.commands import exit_status
from tests.support.disks import files_limited_to, filled, small_disk
from tests.support.running import mathkg, serving
from tests.support.stores import SmallStore, paper

FAILED = "failed, and its data is as before"
ENTRY = "@article{{key{0}, title = {{Example number {0}}}, author = {{Example, A.}}, year = 2001}}\n"


@pytest.fixture
def papers(tmp_path):
    (tmp_path / "papers.bib").write_text("".join(map(ENTRY.format, range(30))))
    return tmp_path / "papers.bib"


def documents(path):
    """By the manifest, the graph and the index."""
    store = SmallStore(path)
    indexed = index_of(store.snapshot, DOCUMENTS).searcher.num_docs
    return {store.snapshot.manifest.documents, len(store.rows("?d a schema:ScholarlyArticle")), indexed}


def test_a_load_fails_cleanly_wherever_the_disk_fills_until_there_is_room(tmp_path, papers, capsys):
    with small_disk(tmp_path / "disk", 16) as disk:
        SmallStore(disk / "store").put(paper(1))
        for kilobytes in (0, 100, 400, 550, 700, 1200, 8000):
            with filled(disk, kilobytes):
                if not (status := exit_status("load", papers, "--store", disk / "store")):
                    break
                assert (status, FAILED in capsys.readouterr().err) == (1, True)
                assert documents(disk / "store") == {1}
                assert not (disk / "store" / "draft").exists()
        assert (kilobytes > 550, documents(disk / "store")) == (True, {31})


def test_the_server_goes_on_with_the_old_data_and_the_next_load_works(own_store, papers):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (90_000, 90_000))

    with serving(own_store, "--workers", 1) as server:
        before = server.get("healthz").json()
        failed = mathkg("load", papers, "--store", own_store, check=False, preexec_fn=limit)
        assert (failed.returncode, FAILED in failed.stderr, "Traceback" in failed.stderr) == (1, True, False)
        assert (server.get("healthz").json(), server.get("doc/1000000001.ttl").status_code) == (before, 200)
        assert exit_status("load", papers, "--store", own_store) == 0
        assert server.get("healthz").json()["documents"] == before["documents"] + 30


def fill_tables(transaction):
    with closing(scratch_database(transaction.draft.folder / "test", "CREATE TABLE t (x);")) as database:
        database.execute("INSERT INTO t VALUES (zeroblob(100000))").execute("COMMIT")


def fill_graph(transaction):
    transaction.draft.store.update(f"INSERT DATA {{ <urn:a> <urn:b> '{'x' * 100_000}' }}")


def fill_index(transaction):
    for number in range(500):
        transaction.index.writers.add(DOCUMENTS, f"urn:{number}", {"number": [number]})
    transaction.index.writers.commit()


@pytest.mark.parametrize(
    ("fill", "cause"), [(fill_tables, "working tables"), (fill_graph, "File too large"), (fill_index, "text index")]
)
def test_each_engine_s_failure_is_explained_and_the_same_process_can_write_again(store, fill, cause):
    def write():
        with store.writer.transaction("test") as transaction, files_limited_to(1):
            held.append(transaction.draft.store)  # As the traceback of a failure may hold it.
            fill(transaction)

    held = []
    store.put(paper(1))
    with pytest.raises(StoreError, match=f"{FAILED}.*{cause}"):
        write()
    store.put(paper(2))
    assert documents(store.repository.path) == {2}


@pytest.mark.parametrize("name", ["manifest.json", "files.json", "CURRENT.next"])
def test_the_last_few_bytes_may_not_fit_either(store, monkeypatch, name):
    def write_text(path, text, **options):
        with files_limited_to(0) if path.name == name else nullcontext():
            path.write_bytes(text.encode())

    store.put(paper(1))
    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_text", write_text)
        with pytest.raises(StoreError, match=f"{FAILED}.*File too large"):
            store.put(paper(2))
    assert documents(store.repository.path) == {1}
    store.put(paper(3))
    assert store.rows("?d mkg:de []") == ["doc/1", "doc/3"]


def test_a_table_that_does_not_fit_in_the_cache_is_a_failure_of_the_store(own_store):
    def build(path):
        with closing(sqlite3.connect(path)) as database, files_limited_to(1):
            database.execute("CREATE TABLE t (x)")

    with pytest.raises(StoreError, match="cannot be written to the cache"):
        cached_file(Repository(own_store).current(), "table", build)


def test_the_links_api_answers_a_storage_failure_with_409(own_store):
    link = {"DE number": 1_000_000_001, "external id": "1.2", "partner": "dlmf"}

    client = create_app(Repository(own_store), WebSettings(writing=WriteSettings(api_key="k"))).test_client()
    with files_limited_to(20):
        failed = client.post("/links_api/link/item/", query_string=link, headers={"X-API-KEY": "k"})
    assert (failed.status_code, failed.json["status"], str(own_store) in failed.json["message"]) == (409, 409, False)
    assert client.get("/links_api/link/item/", query_string=link).json == []
    assert client.post("/links_api/link/item/", query_string=link, headers={"X-API-KEY": "k"}).status_code == 201

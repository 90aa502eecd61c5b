"""A store that cannot be written serves everything, and one that cannot be read is not called damaged."""

import json
import os
import shutil
from contextlib import contextmanager
from uuid import NAMESPACE_OID, uuid5

import pytest

from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.services.describe.incoming import SCANNED_LINKS
from mathkg.store.copies import back_up
from mathkg.store.inventory import write_inventory
from mathkg.store.repository import Repository
from tests.support.commands import exit_status
from tests.support.lookups import DOI, Outside
from tests.support.loopback import Loopback
from tests.support.places import (
    owned_by_someone_else,
    read_only_mount,
    ulimit,
    unprivileged,
    without_write_bits,
)
from tests.support.running import CLOSED_URL, environment, mathkg, serving

CAUSES = {
    read_only_mount: "read-only file system",
    owned_by_someone_else: "belongs to another user",
    without_write_bits: "write permission",
}
TEXT_SEARCH = f"""SELECT ?d {{ ?d <{PREFIXES["mkg"]}search> "primes" }} ORDER BY ?d"""
PATHS = [
    "doc/1000000001.nt",
    "search?q=primes",
    "dumps/mathkg-core.nt.gz",
    "dumps/mathkg-core.nt.gz.sha256",
    ".well-known/void",
    "scholix/v3/links?partner=DLMF",
    "describe?uri=urn:x:hub&page=6",
    "graph-store?graph=http://localhost:8000/graph/rdf/test/fans",
]


@pytest.fixture(autouse=True)
def private_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache" / f"mathkg-{os.geteuid()}"


@pytest.fixture(scope="module")
def original(sample_store, tmp_path_factory):
    """The sample, and a resource with far pages of incoming links."""
    folder = tmp_path_factory.mktemp("original")
    back_up(sample_store, folder / "store")
    links = (
        f"<urn:x:{uuid5(NAMESPACE_OID, str(number)).hex}> <urn:x:likes> <urn:x:hub> .\n"
        for number in range(SCANNED_LINKS + 100)
    )
    (folder / "fans.nt").write_text("".join(links))
    assert exit_status("load", folder / "fans.nt", "--source", "test", "--store", folder / "store") == 0
    return folder / "store"


@pytest.fixture
def copy(original, tmp_path):
    """It shares no file with the original, whose owner and modes must stay."""
    return shutil.copytree(original, tmp_path / "store", ignore=shutil.ignore_patterns("cache"))


@pytest.fixture(scope="module")
def expected(original):
    with served(original) as server:
        return answers_of(server)


@contextmanager
def served(store, *flags):
    with serving(store, "--workers", 1, "--links-per-page", 2000, *flags, MATHKG_API_KEY="k") as server:
        yield server


def answers_of(server):
    found = {path: server.get(path) for path in PATHS} | {"text": server.get("sparql", params={"query": TEXT_SEARCH})}
    assert {path: answer.text for path, answer in found.items() if not answer.ok} == {}
    assert "doc/" in found["text"].text
    return {path: sorted(answer.content.splitlines()) for path, answer in found.items()}


def listing(store):
    return {path: path.stat().st_mtime_ns for path in store.rglob("*")}


def newest(store):
    return max((store / "snapshots").iterdir())


@pytest.mark.parametrize("place", CAUSES)
def test_the_server_gives_the_same_answers_and_refuses_writes_with_the_cause(copy, place, expected, private_cache):
    before = listing(copy)
    with place(copy), served(copy) as server:
        assert answers_of(server) == expected
        headers = {"X-API-KEY": "k", "Content-Type": "text/turtle"}
        link = {"DE number": 1_000_000_001, "external id": "1.2", "partner": "dlmf"}
        for refused in (
            server.post("graph-store", data="<a:a> <a:b> <a:c> .", headers=headers),
            server.post("links_api/link/item/", params=link, headers=headers),
        ):
            assert (refused.status_code, CAUSES[place] in refused.text, str(copy) in refused.text) == (409, True, False)
        assert "damaged" not in server.log.read_text()
        refused = mathkg("load", "sample", "--store", copy, check=False)
        assert (refused.returncode, CAUSES[place] in refused.stderr) == (1, True)
    assert listing(copy) == before
    built = {path.name.split("-")[0] for path in private_cache.glob("*/*") if path.suffix != ".lock"}
    assert built == {"mathkg", "void.nt", "scholix.sqlite", "incoming", "graph", "index"}
    assert private_cache.stat().st_mode & 0o777 == 0o700
    assert [path.name for path in private_cache.glob("*/index-*/")] == ["index-links"]


def test_every_reading_command_works_and_every_write_is_refused(own_store, tmp_path, capsys):
    (references := tmp_path / "references.txt").write_text("B. Riemann, Ueber die Anzahl der Primzahlen, 1859\n")
    readers = [["status"], ["check"], ["query", "ASK {}"], ["dump", "--core"], ["export", "--format", "bibtex"]]
    readers += [["match", references], ["msc", "export"]]
    writers = [["remove", 1_000_000_001], ["rollback"], ["reindex"], ["rebase", "https://example.org/"], ["train"]]
    writers += [["harvest", CLOSED_URL], ["lookup", "--add", DOI]]

    def outputs():
        return [(exit_status(*command, "--store", own_store), capsys.readouterr().out) for command in readers]

    writable = outputs()
    with read_only_mount(own_store):
        assert outputs() == writable
        assert {status for status, _ in writable} == {0}
        for command in writers:
            status = exit_status(*command, "--store", own_store)
            assert (status, "read-only file system" in capsys.readouterr().err) == (1, True), command
        assert exit_status("backup", tmp_path / "backup", "--store", own_store) == 0
    assert exit_status("remove", 1_000_000_001, "--store", tmp_path / "backup") == 0


def test_an_index_of_an_old_layout_is_rebuilt_once_for_all_processes(copy, expected, private_cache):
    (newest(copy) / "index" / "layout").write_text("old")
    (newest(copy) / "files.json").unlink()
    write_inventory(newest(copy), None)
    with read_only_mount(copy), served(copy, "--workers", 2) as server:
        assert answers_of(server) == expected
    assert len(list(private_cache.glob("*/index-*/document/meta.json"))) == 1


def test_an_index_that_an_earlier_version_left_to_its_owner_is_rebuilt(copy, expected, tmp_path):
    for file in copy.glob("snapshots/*/index/*/*.json"):
        file.chmod(0o600)
    with owned_by_someone_else(copy):
        with served(copy) as server:
            assert answers_of(server) == expected
        assert "only its owner may read them" in mathkg("check", "--store", copy).stderr
        mathkg("backup", tmp_path / "backup", "--store", copy)
    Repository(tmp_path / "backup").current().inventory.check_every_byte()
    assert exit_status("remove", 1_000_000_001, "--store", tmp_path / "backup") == 0


def test_lookups_keep_their_answers(own_store, private_cache):
    with Loopback() as server, read_only_mount(own_store):
        (outside := Outside(server)).plays("crossref")
        for _ in range(2):
            server.requests.clear()
            done = mathkg("lookup", DOI, "--format", "json", "--store", own_store, env=environment(**outside.variables))
            assert json.loads(done.stdout)["source"] == "crossref"
        assert server.requests == []
    assert list(private_cache.glob("*.answers/*.answer"))


def test_the_flags_choose_the_cache_s_folder_and_size(copy, tmp_path):
    with read_only_mount(copy), served(copy, "--cache-folder", tmp_path / "chosen", "--max-cache-mb", 1) as server:
        names = [f"mathkg-{part}.{suffix}.gz" for part in ("expanded", "core") for suffix in ("nt", "ttl", "rdf")]
        assert server.get("describe?uri=urn:x:hub&page=6").ok
        refused = next(answer for name in names if not (answer := server.get(f"dumps/{name}")).ok)
        assert (refused.status_code, "--max-cache-mb" in refused.text) == (422, True)
    assert 0 < sum(file.stat().st_size for file in (tmp_path / "chosen").rglob("*.*")) <= 1_000_000


@pytest.mark.parametrize(
    "pattern", ["CURRENT", "snapshots/*2", "*/*2/manifest.json", "*/*2/files.json", "*/*2/graph", "*/*2/*/*.sst"]
)
def test_a_store_that_may_not_be_read_is_not_called_damaged(copy, pattern):
    (closed := max(copy.glob(pattern))).chmod(0)
    with unprivileged():
        said = mathkg("status", "--store", copy, check=False).stderr
    closed.chmod(0o700)
    assert ("Permission denied" in said, "damaged" in said, "Traceback" in said) == (True, False, False), said


def test_nor_is_one_for_which_there_are_too_few_open_files(sample_store):
    with ulimit("-n", 40):
        said = mathkg("status", "--store", sample_store, check=False).stderr
    assert ("ulimit -n" in said, "damaged" in said, "Traceback" in said) == (True, False, False), said

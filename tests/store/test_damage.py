import json
import os
import shutil
import time
from pathlib import Path

import pytest

from mathkg.model.errors import StoreError
from mathkg.store import inventory
from mathkg.store.copies import back_up
from mathkg.store.manifest import FORMAT_VERSION
from mathkg.store.repository import Repository
from mathkg.web.app import create_app
from mathkg.web.settings import WebSettings
from tests.support.commands import exit_status
from tests.support.disks import cut_short, flip_bit
from tests.support.running import CLOSED_URL, mathkg, serving

SNAPSHOT = "snapshots/000001/"
GRAPH_FILES = ["graph/*.sst", "graph/*.log", "graph/MANIFEST-*", "graph/CURRENT", "manifest.json"]
INDEX_FILES = ["index/document/*.idx", "index/document/*.store", "index/person/*.term", "index/document/meta.json"]
HARMS = [flip_bit, cut_short, Path.unlink]
COMMANDS = [
    ["status"],
    ["load", "sample"],
    ["query", "ASK {}"],
    ["dump"],
    ["export", "--format", "bibtex"],
    ["explain", "<urn:a>", "<urn:b>", "<urn:c>"],
    ["check"],
    ["remove", "1000000001"],
    ["rollback"],
    ["backup", "copy"],
    ["backup", "copy", "--replica"],
    ["rebase", "https://example.org/"],
    ["reindex"],
    ["match", "references.txt"],
    ["train"],
    ["harvest", CLOSED_URL],
    ["msc", "export"],
    ["msc", "migrate", "11A41", "--from", 2010, "--to", 2020],
    ["rules", "remove", "mine"],
]


@pytest.fixture
def copy(sample_store, tmp_path, monkeypatch):
    """It shares no file with the sample store."""
    monkeypatch.chdir(tmp_path)
    Path("references.txt").write_text("B. Riemann, Ueber die Anzahl der Primzahlen, 1859\n")
    return shutil.copytree(sample_store, tmp_path / "store", ignore=shutil.ignore_patterns("cache"))


def largest(store, pattern):
    return max(store.glob(pattern), key=lambda path: path.stat().st_size)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock"}


def answer(store, path):
    return create_app(Repository(store), WebSettings()).test_client().get(path)


@pytest.mark.parametrize("harm", HARMS)
def test_a_damaged_file_is_named_before_anything_is_read(copy, harm, capsys):
    for pattern in ["CURRENT", *(SNAPSHOT + each for each in GRAPH_FILES)]:
        path = largest(copy, pattern)
        content = path.read_bytes()
        path.unlink()
        path.write_bytes(content)
        harm(path)
        assert exit_status("status", "--store", copy) == 1
        assert path.name in capsys.readouterr().err
        assert answer(copy, "/healthz").status_code == 503
        path.write_bytes(content)


@pytest.mark.parametrize(("pattern", "harm"), list(zip(INDEX_FILES, [*HARMS, flip_bit], strict=True)))
def test_a_damaged_index_stops_searches_and_writes_until_it_is_rebuilt(copy, pattern, harm, capsys):
    harm(largest(copy, SNAPSHOT + pattern))
    for command in (["match", "references.txt"], ["remove", "1000000001"], ["backup", "copy"], ["check"]):
        assert exit_status(*command, "--store", copy) == 1
        assert "run `mathkg reindex`" in capsys.readouterr().err
    assert answer(copy, "/search?q=primes").status_code == 503
    assert exit_status("reindex", "--store", copy) == 0
    assert answer(copy, "/search?q=primes").status_code == 200


def make_newer(store):
    (store / SNAPSHOT / "manifest.json").write_text(json.dumps({"format": FORMAT_VERSION + 1, "novelty": True}))
    for folder in ("draft", "snapshots/000002"):
        (store / folder).mkdir()
        (store / folder / "precious").write_text("This may matter in a newer format.")


def damage_a_table(store):
    flip_bit(largest(store, SNAPSHOT + "graph/*.sst"))


def point_at_nothing(store):
    (store / "CURRENT").write_bytes(b"0" + (store / "CURRENT").read_bytes()[1:])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [(make_newer, "upgrade mathkg"), (damage_a_table, "restore a backup"), (point_at_nothing, "it is damaged")],
)
def test_every_command_refuses_and_changes_nothing(copy, spoil, message, capsys):
    spoil(copy)
    before = contents(copy)
    for command in COMMANDS:
        status, printed = exit_status(*command, "--store", copy), capsys.readouterr()
        assert (status, printed.out, message in printed.err) == (1, "", True), (command, printed.err)
    served = mathkg("serve", "--port", 0, "--store", copy, check=False, timeout=60)
    assert (served.returncode, message in served.stderr, "Traceback" in served.stderr) == (1, True, False)
    assert contents(copy) == before


def test_a_running_server_notices_damage_and_then_the_restored_backup(copy, sample_store):
    with serving(copy, "--workers", 1) as server:
        expected, deadline = server.get("doc/1000000001.nt").text, time.monotonic() + 30
        cut_short(largest(copy, SNAPSHOT + "graph/*.sst"))
        while server.get("healthz").ok and time.monotonic() < deadline:
            time.sleep(0.05)
        assert server.get("sparql", params={"query": "ASK {}"}).status_code == 503
        assert "restore a backup" in server.log.read_text()
        copy.rename("damaged")
        back_up(sample_store, copy)
        assert server.get("doc/1000000001.nt").text == expected


def test_a_large_file_is_read_if_its_time_has_changed_and_by_every_backup(copy, monkeypatch, capsys):
    monkeypatch.setattr(inventory, "_LARGE_BYTES", 100_000)
    table = largest(copy, SNAPSHOT + "graph/*.sst")
    written = int(table.stat().st_mtime)
    os.utime(table, (0, 0))
    assert (Repository(copy).current().manifest.revision, table.stat().st_mtime) == (1, written)

    for each in copy.glob(SNAPSHOT + "graph/*.sst"):
        if each.stat().st_size > inventory._LARGE_BYTES:
            flip_bit(each)
    for command, message in ((["backup", "copy"], ".sst is damaged"), (["dump"], "the store is damaged")):
        assert (exit_status(*command, "--store", copy), message in capsys.readouterr().err) == (1, True)
    assert answer(copy, "/dumps/mathkg-expanded.nt.gz").status_code == 503
    os.utime(table, (1, 1))
    with pytest.raises(StoreError, match="its checksum is wrong"):
        Repository(copy).current()

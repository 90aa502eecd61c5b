"""File systems without hard links or locks, and folders in which a file manager has been."""

import errno
import json
import shutil

import pytest

from mathkg.model.errors import StoreError
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.text_index import index_of
from mathkg.store.copies import back_up, replicate
from mathkg.store.journal import Journal
from mathkg.store.repository import Repository
from tests.support.places import lacking
from tests.support.running import mathkg
from tests.support.stores import SmallStore, paper

LITTER = [".DS_Store", "Thumbs.db", "Desktop.ini", ".gitkeep", "._000002.nq", "._000009.sst", ".Trashes/501/x"]


def documents(path):
    """By the manifest, the graph and the index, after a check of every file."""
    store = SmallStore(path)
    store.snapshot.inventory.check_every_byte()
    indexed = index_of(store.snapshot, DOCUMENTS).searcher.num_docs
    return {store.snapshot.manifest.documents, len(store.rows("?d a schema:ScholarlyArticle")), indexed}


def bibliography(folder, number):
    (path := folder / f"{number}.bib").write_text(f"@article{{k{number}, title = {{Paper {number}}}, year = 2001}}")
    return path


@pytest.mark.parametrize("error", [errno.EPERM, errno.ENOTSUP], ids=["as FAT", "as SMB"])
def test_without_hard_links_a_store_works_by_copying(tmp_path, error):
    disk = tmp_path / "disk"
    with lacking(disk, link=error):
        for number in (1, 2):
            mathkg("load", bibliography(tmp_path, number), "--store", disk / "store")
        mathkg("backup", disk / "backup", "--store", disk / "store")
        mathkg("rollback", "--store", disk / "store")
    assert (documents(disk / "store"), documents(disk / "backup")) == ({1}, {2})
    assert {path.stat().st_nlink for path in disk.rglob("*") if path.is_file()} == {1}


@pytest.mark.parametrize("error", [errno.ENOLCK, errno.ENOTSUP, errno.ENOSYS], ids=errno.errorcode.get)
def test_without_locks_no_store_is_begun(tmp_path, error):
    with lacking(disk := tmp_path / "disk", flock=error):
        refused = mathkg("load", "sample", "--store", disk, check=False)
    assert (refused.returncode, "without locks" in refused.stderr, "Reading" in refused.stderr) == (1, True, False)
    SmallStore(disk).put(paper(1))
    assert documents(disk) == {1}


def test_without_locks_a_store_is_neither_read_nor_written_but_can_be_copied_away(tmp_path, store):
    store.put(paper(1))
    path = store.repository.path
    with lacking(path, flock=errno.ENOSYS), store.writer.locked() as work:
        for command in (["status"], ["serve", "--port", 0], ["load", "sample"]):
            refused = mathkg(*command, "--store", path, check=False, timeout=60)
            assert (refused.returncode, "without locks" in refused.stderr) == (1, True), refused.stderr
        assert work.is_dir()
        mathkg("backup", tmp_path / "elsewhere", "--store", path)
    assert documents(tmp_path / "elsewhere") == {1}


def scatter(*folders):
    for folder in folders:
        for name in LITTER:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text("litter")


def test_a_folder_with_only_litter_is_empty(store, tmp_path):
    scatter(store.repository.path, tmp_path / "backup", tmp_path / "replica", tmp_path / "thesis")
    store.put(paper(1))
    back_up(store.repository.path, tmp_path / "backup")
    replicate(store.repository.path, tmp_path / "replica")
    assert documents(tmp_path / "backup") == documents(tmp_path / "replica") == {1}
    (tmp_path / "thesis" / ".chapter.tex").touch()
    with pytest.raises(StoreError, match="neither empty"):
        back_up(store.repository.path, tmp_path / "thesis")


def test_litter_anywhere_in_a_store_is_ignored_and_never_copied(store, tmp_path):
    path = store.repository.path
    store.put(paper(1))
    (journal := Journal(path)).start()
    size = store.snapshot.graph_bytes()
    scatter(*[folder for folder in path.rglob("*") if folder.is_dir()])
    assert Repository(path).current().graph_bytes() == size
    with store.writer.transaction("test") as transaction:
        scatter(transaction.draft.output)
    for number in (2, 3, 4):
        store.put(paper(number))
    journal.keep_from(3, 4)
    back_up(path, tmp_path / "backup")
    assert documents(path) == documents(tmp_path / "backup") == {4}
    assert list(store.snapshot.path.rglob(".DS_Store")) == []
    assert sorted(file.name for file in path.glob("journal/0*")) == ["000004.nq"]


def test_litter_that_an_earlier_version_gave_a_checksum_may_change(sample_store, tmp_path):
    copy = shutil.copytree(sample_store, tmp_path / "store")
    (listed,) = copy.glob("snapshots/*/files.json")
    listed.write_text(json.dumps(json.loads(listed.read_text()) | {"graph/.DS_Store": [6148, 1, 1]}))
    back_up(copy, tmp_path / "backup")
    assert Repository(tmp_path / "backup").current().manifest.documents == 41

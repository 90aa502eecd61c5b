"""The cache that stands in for that of a read-only store."""

import gc
import os
import shutil
import tempfile

import pytest

from mathkg.model.errors import LimitError, StoreError
from mathkg.store.cache import built_file, cached_file
from mathkg.store.repository import Repository
from tests.support.stores import SmallStore, paper


@pytest.fixture(autouse=True)
def root(tmp_path, monkeypatch):
    monkeypatch.setenv("MATHKG_CACHE_FOLDER", str(tmp_path / "cache"))
    monkeypatch.setenv("MATHKG_MAX_CACHE_MB", "1")
    return tmp_path / "cache" / f"mathkg-{os.geteuid()}"


def read_only(path, *entries):
    """The snapshot of a store that holds ``entries`` too, and whose folder then loses its write permission."""
    if path.exists():
        path.chmod(0o755)
    SmallStore(path).put(*entries)
    path.chmod(0o555)
    return Repository(path).current()


def put(snapshot, name, content=b"x" * 400_000):
    return cached_file(snapshot, name, lambda path: path.write_bytes(content))


def test_stores_and_snapshots_are_kept_apart_even_at_the_same_path_and_revision(tmp_path):
    snapshots = [read_only(tmp_path / name, paper(number)) for name, number in (("a", 1), ("a", 2), ("b", 1))]
    files = [put(snapshot, "file", b"%d" % number) for number, snapshot in enumerate(snapshots)]
    (tmp_path / "b").chmod(0o755)
    shutil.rmtree(tmp_path / "b")
    files.append(put(read_only(tmp_path / "b", paper(1)), "file", b"3"))
    assert [file.read_bytes() for file in files] == [b"0", b"1", b"2", b"3"]


def test_an_earlier_snapshot_s_files_go_once_nobody_reads_it(tmp_path):
    earlier = read_only(tmp_path / "store", paper(1))
    file, later = put(earlier, "a", b""), read_only(tmp_path / "store", paper(2))
    assert (put(later, "a", b"").exists(), file.exists()) == (True, True)
    del earlier
    gc.collect()
    assert (put(later, "b", b"").exists(), file.parent.exists()) == (True, False)


def test_room_is_made_from_idle_stores_then_idle_files_and_else_refused(tmp_path):
    other = put(read_only(tmp_path / "other", paper(1)), "a")
    gc.collect()
    snapshot = read_only(tmp_path / "store", paper(1))
    first, second = put(snapshot, "first"), put(snapshot, "second")
    assert not other.exists()
    with pytest.raises(LimitError, match=r"no room for third.*--max-cache-mb"):
        put(snapshot, "third")
    for file in (first, second):
        os.utime(file, (0, 0))
    assert built_file(snapshot, "first") == first
    assert (put(snapshot, "third").exists(), first.exists(), second.exists()) == (True, True, False)


def test_what_was_built_while_the_store_was_writable_is_used(store):
    store.put(paper(1))
    file = put(store.snapshot, "a")
    store.repository.path.chmod(0o555)
    assert put(store.snapshot, "a") == file


def test_it_may_be_deleted_under_a_reader(tmp_path, root):
    put(snapshot := read_only(tmp_path / "store", paper(1)), "a")
    shutil.rmtree(root)
    assert put(snapshot, "a", b"again").read_bytes() == b"again"


def test_a_folder_that_is_not_the_user_s_own_is_refused(tmp_path, root):
    root.parent.mkdir()
    root.symlink_to(tmp_path)
    with pytest.raises(StoreError, match=r"not this user's own folder.*--cache-folder"):
        put(read_only(tmp_path / "store", paper(1)), "a")


def test_without_a_home_it_is_in_the_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.delenv("MATHKG_CACHE_FOLDER")
    monkeypatch.setenv("XDG_CACHE_HOME", os.devnull)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert put(read_only(tmp_path / "store", paper(1)), "a").parents[2] == tmp_path

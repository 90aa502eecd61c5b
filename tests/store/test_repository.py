import json
import shutil

import pytest

from mathkg.ingest.settings import StoreSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.errors import StoreBusyError, StoreError
from mathkg.store.copies import back_up
from mathkg.store.repository import Repository
from tests.support.stores import SmallStore, paper


def kept(store):
    return sorted(int(folder.name) for folder in (store.repository.path / "snapshots").iterdir())


def test_old_snapshots_go_but_not_while_someone_reads_them(store):
    store.put(paper(1))
    reader = Repository(store.repository.path).current()
    for number in range(2, 6):
        store.put(paper(number))
    assert kept(store) == [1, 3, 4, 5]
    assert reader.store.query("ASK { <http://localhost:8000/doc/1> ?p ?o }")
    del reader
    store.put(paper(6))
    assert kept(store) == [4, 5, 6]


def test_a_second_writer_is_told_to_wait(store):
    impatient = Writer(Repository(store.repository.path), StoreSettings(write_wait=0))
    with store.writer.locked(), pytest.raises(StoreBusyError, match="--write-wait"), impatient.locked():
        pass


def test_a_snapshot_that_was_never_switched_to_is_thrown_away(store):
    store.put(paper(1))
    store.put(paper(2))
    (store.repository.path / "CURRENT").write_text("1\n")
    after_the_crash = SmallStore(store.repository.path)
    after_the_crash.put(paper(3))
    assert after_the_crash.rows("?d mkg:de []") == ["doc/1", "doc/3"]


def test_a_folder_with_other_things_in_it_is_left_alone(tmp_path):
    (tmp_path / "draft").mkdir()
    with pytest.raises(StoreError, match="neither empty nor a whole store"):
        SmallStore(tmp_path).put(paper(1))
    assert [child.name for child in tmp_path.iterdir()] == ["draft"]


def test_a_backup_is_a_store_of_its_own(store, tmp_path):
    store.put(paper(1))
    back_up(store.repository.path, tmp_path / "backup")
    backup = SmallStore(tmp_path / "backup")
    assert backup.facts() == store.facts()
    backup.put(paper(2))
    assert (store.snapshot.manifest.documents, backup.snapshot.manifest.documents) == (1, 2)
    with pytest.raises(StoreError, match="already holds a store"):
        back_up(store.repository.path, tmp_path / "backup")


@pytest.mark.parametrize(
    ("file", "content", "message"),
    [
        ("snapshots/000001/manifest.json", json.dumps({"format": 99}), "format 99.*upgrade mathkg"),
        ("snapshots/000001/manifest.json", "{", "manifest.json is damaged"),
        ("snapshots/000001/graph/CURRENT", "", "is damaged"),
        ("CURRENT", "x", "CURRENT cannot be read"),
        ("CURRENT", "9\n", "000009 cannot be opened"),
    ],
)
def test_a_damaged_or_newer_store_says_so(store, file, content, message):
    store.put(paper(1))
    (store.repository.path / file).write_text(content)
    with pytest.raises(StoreError, match=message):
        Repository(store.repository.path).current()


def test_a_store_made_anew_in_the_same_place_is_seen(store):
    store.put(paper(1))
    assert store.rows("?d mkg:de []") == ["doc/1"]
    shutil.rmtree(store.repository.path)
    SmallStore(store.repository.path).put(paper(2))
    assert store.rows("?d mkg:de []") == ["doc/2"]

"""What is not a whole archive is refused, and leaves no store."""

import gzip
import random
import re
import shutil

import pytest

from mathkg.ingest.restore import restore
from mathkg.model.errors import InputError, StoreError
from mathkg.services.dumps.archive import save_archive
from mathkg.store.repository import OWN_WEIGHTS, Repository
from tests.support.archives import contents
from tests.support.commands import exit_status
from tests.support.overlays import overlay
from tests.support.running import mathkg
from tests.support.stores import SmallStore, paper


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("original") / "store")
    store.put(paper(1, title="Moonwort"), overlay("ex:a ex:b <<( ex:c ex:d <<( ex:e ex:f ex:g )>> )>> ."))
    (store.repository.path / OWN_WEIGHTS).write_text("{}")
    return store.repository.path


@pytest.fixture(scope="module")
def archive(original):
    save_archive(Repository(original).current(), path := original.with_name("library.nq"))
    return path


@pytest.fixture
def refusal(tmp_path, capsys):
    def run(content, *flags):
        (file := tmp_path / "given.nq").write_bytes(content)
        assert exit_status("restore", file, "--store", tmp_path / "new", *flags) == 1
        assert_no_store(tmp_path / "new")
        return capsys.readouterr().err.splitlines()[-1].removeprefix(f"mathkg: {tmp_path}/")

    return run


def assert_no_store(folder):
    assert not Repository(folder).revision()
    assert {path.name for path in folder.rglob("*")} <= {"CURRENT", "writer.lock", "snapshots"}


def changed(old, new):
    return lambda text: re.sub(old, new, text, count=1)


LINE, ALL, GRAPH = r", line \d+: ", r", lines 1 to \d+: ", r", graph <https://w3id.org/mathkg/archive>: "
FAULTS = {
    "empty": (lambda text: b"", ": it is empty"),
    "cut in a line": (lambda text: text[:-20], LINE + ".*cut short: not valid N-Quads"),
    "cut gzip": (lambda text: gzip.compress(text)[:-30], ": the file is damaged or cut short"),
    "cut long gzip": (lambda text: gzip.compress(text * 40)[:-30], ", line 1 or later: .*cut short"),
    "lost line": (changed(rb".*Moonwort.*\n", b""), LINE + r".*cut short.* after \d+ of its \d+ quads"),
    "added line": (lambda text: text + b"<urn:a> <urn:b> <urn:c> .\n", ALL + r".*edited: it has \d+ quads, and had"),
    "other letter": (changed(b"Moonwort", b"Moonwart"), ALL + ".*its checksum is wrong"),
    "other next number": (changed(b'"1000000001"', b'"1000000000"'), ALL + ".*its checksum is wrong"),
    "no UTF-8": (changed(b"Moonwort", b"Moon\xffort"), LINE + "this is not UTF-8"),
    "lost quote": (changed(b'Moonwort"', b"Moonwort"), LINE + ".*not valid N-Quads"),
    "space in an IRI": (changed(b"doc/1>", b"doc 1>"), LINE + ".*not valid N-Quads"),
    "no number": (changed(b'"1000000001"', b'"1x"'), GRAPH + "the archive is damaged"),
    "two archives": (lambda text: text + changed(b'checksum> "', b'checksum> "1')(text), GRAPH + ".*not one number"),
    "unknown term": (changed(b"matcherWeights", b"later"), GRAPH + "mkg:later is unknown"),
    "newer archive": (
        changed(rb'"1"(.*\n)', rb'"2"\1new syntax\n'),
        ", line 1: it has archive format 2.*upgrade mathkg",
    ),
    "newer store": (changed(rb'storeFormat> "\d+"', b'storeFormat> "99"'), GRAPH + ".*store format 99.*upgrade mathkg"),
    "no RDF": (lambda text: b"@article{a, title = {B}}\n", LINE + ".*it is no archive"),
}


@pytest.mark.parametrize(("damage", "message"), FAULTS.values(), ids=FAULTS)
def test_the_message_names_file_place_and_cause(archive, refusal, damage, message):
    assert re.match(r"given\.nq" + message, refusal(damage(archive.read_bytes())))


def test_a_syntax_error_far_down_has_its_own_line_number(archive, refusal):
    padding = b"# " + b"x" * 100 + b"\n"
    assert refusal(padding * 30_000 + b"<urn:a> oops .\n" + archive.read_bytes()).startswith("given.nq, line 30001: ")


@pytest.mark.parametrize("order", [list, sorted, reversed])
def test_a_cut_at_any_line_end_is_found(archive, store, tmp_path, order):
    lines = list(order(archive.read_bytes().splitlines(keepends=True)))
    for count in range(1, len(lines)):
        (tmp_path / "cut.nq").write_bytes(b"".join(lines[:count]))
        with pytest.raises(InputError, match=rf"cut\.nq, line {count}: .*(cut short|only a part)"):
            restore(store.writer, tmp_path / "cut.nq")
    assert not store.repository.path.exists()


def test_a_flipped_bit_is_found_and_the_folder_then_takes_the_whole_archive(original, archive, store, tmp_path):
    chance = random.Random(1)
    for _ in range(40):
        damaged = bytearray(archive.read_bytes())
        damaged[chance.randrange(len(damaged))] ^= 1 << chance.randrange(8)
        (tmp_path / "damaged.nq").write_bytes(damaged)
        with pytest.raises(InputError, match=r"damaged\.nq, (line|graph)"):
            restore(store.writer, tmp_path / "damaged.nq")
        assert_no_store(store.repository.path)
    restore(store.writer, archive)
    assert contents(store.repository.path) == contents(original)


def test_an_ordinary_dump_is_sent_to_load(original, tmp_path):
    dump = mathkg("dump", "--format", "nq", "--store", original).stdout
    done = mathkg("restore", "-", "--store", tmp_path / "new", input=dump, check=False)
    assert done.returncode == 1
    assert re.search(r"standard input, line \d+: .*no archive.*`mathkg load`", done.stderr)
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize(
    ("flag", "limit", "packing"),
    [
        ("--max-inflation", 250, lambda text: gzip.compress(text + b"#" * 5_000_000)),
        ("--max-archive-depth", 1, lambda text: gzip.compress(gzip.compress(text))),
        ("--max-nesting-depth", 1, bytes),
        ("--max-record-chars", 100, bytes),
        ("--max-record-chars", 1000, lambda text: text + b"#" * 2_000_000),
    ],
)
def test_the_limits_on_input_hold_and_can_be_raised(archive, refusal, tmp_path, flag, limit, packing):
    assert f"raise it with {flag}" in refusal(packing(archive.read_bytes()), flag, limit)
    assert exit_status("restore", tmp_path / "given.nq", "--store", tmp_path / "new", flag, 10_000_000) == 0


def test_a_store_is_never_overwritten(archive, own_store, capsys):
    before = Repository(own_store).current().manifest
    assert exit_status("restore", archive, "--store", own_store) == 1
    assert f"{own_store} already holds a store" in capsys.readouterr().err
    assert Repository(own_store).current().manifest == before
    assert not (own_store / OWN_WEIGHTS).exists()


@pytest.mark.parametrize(("name", "cause"), [("missing.nq", "No such file"), ("store", "this is a folder")])
def test_what_is_no_file_is_refused(original, store, name, cause):
    with pytest.raises(InputError, match=f"{name}: {cause}"):
        restore(store.writer, original.with_name(name))


def test_a_failure_at_the_last_step_leaves_no_weights(archive, store, monkeypatch):
    def fail(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(Repository, "publish", fail)
    with pytest.raises(StoreError, match="No space left"):
        restore(store.writer, archive)
    assert_no_store(store.repository.path)


@pytest.mark.parametrize(("name", "order"), [("all.nq", list), ("all.nq", sorted), ("all.nt", list), ("all", list)])
def test_load_says_to_use_restore(archive, tmp_path, capsys, name, order):
    (tmp_path / name).write_bytes(b"".join(order(archive.read_bytes().splitlines(keepends=True))))
    assert exit_status("load", tmp_path / name, "--store", tmp_path / "new") == 1
    assert "`mathkg restore FILE`" in capsys.readouterr().err
    assert_no_store(tmp_path / "new")


@pytest.mark.parametrize(
    "flags", ["--core", "--scheme 2020", "--crosswalk", "--dataset doi", "--format trig", "--output all.ttl.gz"]
)
def test_all_takes_no_other_selection_or_syntax(original, tmp_path, monkeypatch, capsys, flags):
    monkeypatch.chdir(tmp_path)
    assert exit_status("dump", "--all", *flags.split(), "--store", original) == 2
    assert capsys.readouterr().err.startswith("mathkg: --all ")
    assert list(tmp_path.iterdir()) == []


def test_a_damaged_store_gives_no_archive(original, tmp_path):
    snapshot = Repository(shutil.copytree(original, tmp_path / "store")).current()
    table = next((snapshot.path / "graph").glob("*.sst"))
    table.write_bytes(bytes(table.stat().st_size))
    with pytest.raises(StoreError, match=f"{table.name} is damaged"):
        save_archive(snapshot, tmp_path / "library.nq")
    assert not (tmp_path / "library.nq").exists()

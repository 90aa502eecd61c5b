import gzip
import io
import json
import zipfile

import pytest

from mathkg.model.entries import Notice, RecordEntry, Skipped
from mathkg.model.errors import InputError, UsageError
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions


def line(de, title="Über Primzahlen"):
    return json.dumps({"id": de, "title": {"title": title}}, ensure_ascii=False) + "\n"


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def test_folders_and_nested_archives_are_read_in_order_with_progress(tmp_path):
    inner = zipped({"x.json.gz": gzip.compress(line(3).encode())})
    members = {"z.zip": inner, "a.json": line(2), "__MACOSX/a.json": "junk", "notes.txt": "Hello"}
    (tmp_path / "b.zip").write_bytes(zipped(members))
    (tmp_path / "a.json").write_bytes(line(1).encode())
    size = sum(path.stat().st_size for path in tmp_path.iterdir())
    (tmp_path / ".hidden.json").write_text("junk")
    (tmp_path / "loop").symlink_to(tmp_path)
    steps = []
    first, second, notes, third = read_inputs([tmp_path], ReadOptions(), lambda name, step: steps.append(step))
    assert [first.key, second.key, third.key] == ["rest:1", "rest:2", "rest:3"]
    assert third.place.file.endswith("b.zip/z.zip/x.json.gz")
    assert isinstance(notes, Skipped)
    assert sum(steps) == size


def test_progress_follows_the_records(tmp_path):
    path, steps = tmp_path / "big.jsonl", []
    path.write_text(line(1, "x" * 2000) * 1000)
    entries = read_inputs([path], ReadOptions(), lambda name, step: steps.append(step))
    next(entries)
    assert 0 < sum(steps) < path.stat().st_size / 2


@pytest.mark.parametrize(
    ("content", "settings", "cause"),
    [
        (b"", {}, "empty"),
        (b"Dear librarian", {}, "not recognised"),
        (gzip.compress(line(1).encode())[:-12], {}, "cut short"),
        (zipped({"a.json": line(1)})[:-30], {}, "cut short"),
        (zipped({}), {}, "no files"),
        (gzip.compress(line(1).encode() + b" " * 9_000_000), {}, "--max-inflation"),
        (gzip.compress(gzip.compress(line(1).encode())), {"max_archive_depth": 1}, "--max-archive-depth"),
        (line(1, "x" * 500), {"max_record_chars": 100}, "--max-record-chars"),
    ],
    ids=range(8),
)
def test_a_broken_file_is_refused(read, content, settings, cause):
    with pytest.raises(InputError, match=cause):
        read(content, **settings)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"gone\.json: No such file"):
        list(read_inputs([tmp_path / "gone.json"], ReadOptions()))


@pytest.mark.parametrize("option", ["format", "scheme", "encoding"])
def test_an_unknown_option_value_is_wrong_usage(read, option):
    with pytest.raises(UsageError, match=f"--{option}"):
        read(line(1), **{option: "nonsense"})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"])
def test_unicode_encodings_are_detected(read, encoding):
    assert [entry.record.title for entry in read(line(1).encode(encoding))] == ["Über Primzahlen"]


def test_a_late_legacy_byte_decides_for_the_whole_file(read):
    entries = read((line(1, "x" * 1000) * 600 + line(2)).encode("cp1252"))
    assert entries[-1].record.title == "Über Primzahlen"
    assert [entry.place.position for entry in entries if isinstance(entry, Notice)] == ["line 601"]


def test_mixed_encodings_are_refused(read):
    with pytest.raises(InputError, match=r"line 2: .*--encoding"):
        read(line(1).encode() + line(2).encode("cp1252"))


def test_a_stated_encoding_is_used(read):
    assert read(line(1, "Łoś").encode("cp1250"), encoding="cp1250")[0].record.title == "Łoś"


@pytest.mark.parametrize("written", ["\x01", r"\u0001", r"\ud800", r"\b"])
def test_characters_that_xml_cannot_carry_are_removed(read, written):
    entries = read(line(1, "a#b").replace("#", written))
    assert [type(entry) for entry in entries] == [RecordEntry, Notice]
    assert entries[0].record.title == "ab"

import copy
import json
from dataclasses import fields, is_dataclass
from types import UnionType
from typing import get_args, get_origin

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.model.entries import EmptyInput, Notice, RecordEntry, Skipped
from mathkg.model.errors import InputError
from mathkg.model.people import Contributor
from mathkg.model.record import ItemType, Keyword, Record
from mathkg.readers.format import RecordError
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from mathkg.readers.syntax import text
from mathkg.readers.zbmath.rest import rest_record
from mathkg.readers.zbmath.values import PLACEHOLDER

DOCUMENT = {
    "contributors": {"authors": [{"name": PLACEHOLDER, "codes": ["euler.leonhard"], "aliases": [], "checked": "1"}]},
    "document_type": {"code": "j", "description": "journal article"},
    "editorial_contributions": [{"text": PLACEHOLDER, "contribution_type": "summary", "reviewer": {"name": None}}],
    "id": 7,
    "identifier": "0001.00101",
    "keywords": ["bridges", PLACEHOLDER, None, "None"],
    "language": {"languages": ["Latin"], "addition": [None]},
    "links": [{"type": "doi", "identifier": "10.5555/ABC", "url": "https://doi.org/10.5555/ABC"}],
    "msc": [{"code": "05C45", "scheme": "msc2020", "text": "Eulerian graphs"}],
    "references": [
        {"doi": "10.5555/X", "position": "1", "text": "Elements", "zbmath": {"document_id": 3, "series_id": 0}},
        {"doi": PLACEHOLDER, "position": PLACEHOLDER, "text": PLACEHOLDER, "zbmath": {"msc": ["01A20"]}},
    ],
    "source": {"series": [{"title": "Acta", "series_id": 5, "issn": [{"number": "0000-0000"}]}], "book": []},
    "states": [["c", "is cited"]],
    "title": {"title": "Solutio problematis", "original": PLACEHOLDER},
    "year": "1741",
}
TWO = [DOCUMENT, DOCUMENT | {"id": 8}]


def test_a_document_keeps_its_values_and_marks_what_is_withheld():
    record = rest_record(DOCUMENT)
    assert list(map(str, record.identifiers)) == ["de:7", "doi:10.5555/abc", "zbl:0001.00101"]
    assert (record.title, record.year, record.item_type) == ("Solutio problematis", "1741", ItemType.ARTICLE)
    assert record.contributors == (Contributor(codes=("euler.leonhard",), checked="1", withheld=frozenset({"name"})),)
    assert (record.keywords, record.withheld) == ((Keyword("bridges"),), {"keywords.1", "original_title"})
    first, second = record.references
    assert (first.label, first.printed_doi, first.summary) == (None, "10.5555/X", None)
    assert list(map(str, first.identifiers)) == ["de:3", "doi:10.5555/x"]
    assert (second.withheld, second.summary.msc) == ({"label", "identifiers", "text"}, ("01A20",))
    assert PLACEHOLDER not in repr(record)


@pytest.mark.parametrize("chunk", [7, 1 << 18])
@pytest.mark.parametrize("indent", [None, 0, 2])
@pytest.mark.parametrize("joint", ["", "\n", "\r\n\r\n"])
@pytest.mark.parametrize("values", [TWO, [TWO], [{"result": TWO}], [{"status": {}, "result": each} for each in TWO]])
def test_every_packing_gives_the_same_records(read, monkeypatch, values, joint, indent, chunk):
    monkeypatch.setattr(text, "CHUNK_BYTES", chunk)
    entries = read(joint.join(json.dumps(value, indent=indent) for value in values) + joint)
    assert [entry.record for entry in entries] == list(map(rest_record, TWO))


def test_a_result_list_may_be_longer_than_one_record(read):
    assert len(read(json.dumps({"result": TWO * 20}), max_record_chars=3000)) == 40


@pytest.mark.parametrize("bad", ['{"id": 9, "title": {"ti', "oops", '{"id": 9, "year": []}', "17", '{"year": "1"}'])
def test_one_bad_line_is_skipped(read, bad):
    first, skipped, last = read(f"{json.dumps(TWO[0])}\n{bad}\n{json.dumps(TWO[1])}\n")
    assert (first.key, type(skipped), last.key) == ("rest:7", Skipped, "rest:8")
    assert skipped.place.position.startswith("line 2")


@pytest.mark.parametrize("indent", [None, 2])
def test_json_cut_anywhere_is_refused(read, indent):
    whole = json.dumps({"result": TWO}, indent=indent)
    for end in range(1, len(whole), 37):
        with pytest.raises(InputError):
            read(whole[:end], format="zbmath-rest")


def test_very_deep_json_is_refused(read):
    with pytest.raises(InputError, match="nested too deeply"):
        read('{"id": 1, "keywords": ' + "[" * 100_000, format="zbmath-rest")


@pytest.mark.parametrize(
    ("code", "kinds"), [(404, [Notice, EmptyInput]), (200, [Notice, EmptyInput]), (400, [Skipped])]
)
def test_an_answer_without_a_result(read, code, kinds):
    assert list(map(type, read(json.dumps({"result": None, "status": {"status_code": code}})))) == kinds


def paths(value):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield (key,)
        yield from ((key, *path) for path in paths(item))


def conforms(value, kind):
    if isinstance(kind, UnionType):
        return any(conforms(value, option) for option in get_args(kind))
    if origin := get_origin(kind):
        return type(value) is origin and all(conforms(item, get_args(kind)[0]) for item in value)
    parts = fields(value) if is_dataclass(value) else ()
    return type(value) is kind and value != "" and all(conforms(getattr(value, p.name), p.type) for p in parts)


JUNK = st.recursive(
    st.sampled_from([None, True, -1, 1.5, "", "None", PLACEHOLDER]) | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["code", "name"]), inner),
    max_leaves=3,
)


@given(JUNK)
def test_any_value_anywhere_gives_a_well_typed_record_or_a_reason(junk):
    for *above, last in paths(DOCUMENT):
        document = target = copy.deepcopy(DOCUMENT)
        for key in above:
            target = target[key]
        target[last] = junk
        try:
            record = rest_record(document)
        except RecordError:
            continue
        assert conforms(record, Record)
        assert PLACEHOLDER not in repr(record)


@pytest.mark.parametrize(
    ("folder", "count"),
    [("zbmath-rest", 68), ("zbmath-oai", 203), pytest.param("zbmath-tables", 11578, marks=pytest.mark.slow)],
)
def test_every_real_record_is_read(real_data, folder, count):
    entries = list(read_inputs([real_data / "records" / folder], ReadOptions()))
    assert [type(entry) for entry in entries] == [RecordEntry] * count
    assert not [entry for entry in entries if "conflicting licenses" in (shown := repr(entry)) or "'None'" in shown]


def test_numbers_from_a_data_frame():
    assert rest_record(DOCUMENT | {"id": 7.0, "year": 1741.0}) == rest_record(DOCUMENT)

import json

import pytest

from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions

DOI = {"type": "doi", "identifier": "10.5555/A"}
ARXIV = {"type": "arxiv", "identifier": "math/0211159"}


def entry_of(folder, **fields):
    path = folder / "record.json"
    path.write_text(json.dumps({"id": None, "title": {"title": "On keys"}} | fields))
    [entry] = read_inputs([path], ReadOptions())
    return entry


@pytest.mark.parametrize(
    ("fields", "key"),
    [
        ({"id": 7, "links": [DOI]}, "rest:7"),
        ({"id": 1_000_000_001, "links": [DOI]}, "rest:doi:10.5555/a"),
        ({"links": [ARXIV, DOI]}, "rest:doi:10.5555/a"),
        ({"links": [ARXIV], "identifier": "0823.11029"}, "rest:arxiv:math/0211159"),
        ({"identifier": "0823.11029", "year": "1995"}, "rest:zbl:0823.11029"),
        ({"year": "1995"}, "rest:title:1995:On keys"),
    ],
)
def test_a_record_is_keyed_by_the_best_name_it_has(tmp_path, fields, key):
    assert entry_of(tmp_path, **fields).key == key


def test_a_number_that_mathkg_gave_is_no_de_number_of_a_cited_work(tmp_path):
    cited = [{"text": "A work", "zbmath": {"document_id": number}} for number in (7, 1_000_000_001)]
    references = entry_of(tmp_path, id=1, references=cited).record.references
    assert [list(map(str, each.identifiers)) for each in references] == [["de:7"], []]


def test_a_record_that_nothing_names_is_skipped(tmp_path):
    assert "no zbMATH document id" in entry_of(tmp_path).reason

import json

import pytest

from mathkg.model.entries import RecordEntry
from mathkg.model.errors import InputError
from mathkg.model.names import SHORTENED
from mathkg.readers.csl import csl_record
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from tests.support.entries import names_in, notices_in, only_record

ITEM = {
    "id": 1,
    "type": "chapter",
    "title": ["Über <i>p</i>-groups &amp; H<sub>2</sub> for a<b"],
    "author": [{"family": "Waerden", "non-dropping-particle": "van der", "given": "B. L."}, {"literal": "A Body"}],
    "editor": [{"family": "Klein", "ORCID": "https://orcid.org/0000-0002-1825-0097"}],
    "container-title": "Whole",
    "issued": {"date-parts": [["1930", 7.0]]},
    "DOI": "10.5555/A",
    "note": "arXiv: 1210.1690",
    "abstract": "<jats:p>On <mml:math><mml:msup><mml:mi>x</mml:mi><mml:mn>2</mml:mn></mml:msup></mml:math>.</jats:p>",
    "reference": [{"DOI": "10.5555/B", "unstructured": "Cited"}, {"author": "Hardy", "year": 1920}],
}
TEXT = json.dumps(ITEM, ensure_ascii=False)


def test_an_item_with_everything():
    record = csl_record(ITEM)
    assert record.title == r"Über p-groups & H\(_{2}\) for a<b"
    assert [person.name for person in record.contributors] == ["van der Waerden, B. L.", "A Body"]
    assert (record.books[0].title, record.books[0].contributors[0].orcid) == ("Whole", "0000-0002-1825-0097")
    assert (record.date, record.abstracts[0].text) == ("1930-07", "On $x^{2}$.")
    assert list(map(str, record.identifiers)) == ["arxiv:1210.1690", "doi:10.5555/a"]
    assert [(each.text, len(each.identifiers)) for each in record.references] == [("Cited", 1), ("Hardy, 1920", 0)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("layout", ["%s", "[\r\n%s\r\n]", '{"items": [%s]}'])
def test_how_it_was_saved_makes_no_difference(read, encoding, layout):
    entries = read((layout % TEXT).encode(encoding))
    assert [(each.key, each.record) for each in entries if isinstance(each, RecordEntry)] == [("1", csl_record(ITEM))]


def test_a_broken_item_costs_only_itself(read):
    entries = read("\n".join([TEXT, '{"title": {"a": 1}}', '{"title": ', "7", '{"id": 1, "title": "Other"}']))
    assert [type(entry).__name__ for entry in entries] == ["RecordEntry", *["Skipped"] * 3, "RecordEntry"]
    assert entries[-1].record.title == "Other"


@pytest.mark.parametrize("year", [None, "n/a"])
def test_a_date_without_a_year_is_refused(read, year):
    [skipped] = read(json.dumps(ITEM | {"issued": {"date-parts": [[year, 2]]}}))
    assert "issued must give" in skipped.reason


def test_a_crossref_envelope_is_not_claimed(read):
    with pytest.raises(InputError):
        read(json.dumps({"status": "ok", "message": ITEM}))


def test_recorded_answers_load_whole(real_data):
    for path in (real_data / "services" / "csl").iterdir():
        [entry, *_], item = read_inputs([path], ReadOptions()), json.loads(path.read_bytes())
        assert entry.record.identifier("doi") == item["DOI"].lower()
        assert len(entry.record.references) == len(item.get("reference", ()))


@pytest.mark.parametrize("name", [{"literal": "et al."}, {"family": "al.", "given": "et"}, {"family": "others"}])
def test_et_al_is_reported_and_leaves_a_note(read, name):
    entries = read(json.dumps({"type": "book", "title": "Kites", "author": [{"family": "Holm"}, name]}))
    assert (names_in(record := only_record(entries)), record.notes) == (["Holm"], (SHORTENED,))
    assert "et al." in notices_in(entries)[0]


def test_a_publisher_with_a_name_and_a_call_number():
    record = csl_record(ITEM | {"publisher": {"name": "House"}, "call-number": "QA 7"})
    assert (record.books[0].publisher, record.shelf_marks) == ("House", ("QA 7",))
